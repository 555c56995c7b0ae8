/** The server's life. The language client starts it again when it dies. */

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  RequestType,
  State,
} from "vscode-languageclient/node";
import { explainMissingBinary, findBinary } from "./binary";
import * as protocol from "./protocol";

const settings = () => vscode.workspace.getConfiguration("sagitta");

export class Server {
  private client: LanguageClient | undefined;
  private restarts = Promise.resolve();
  private readonly verdicts = new Map<string, protocol.Checked>();
  private readonly log = vscode.window.createOutputChannel("Sagitta");
  private readonly changes = new vscode.EventEmitter<vscode.Uri | undefined>();

  /** Fires with a file that was checked or dropped, or with none when the server starts or stops. */
  readonly onDidChange = this.changes.event;

  get isRunning(): boolean {
    return this.client?.state === State.Running;
  }

  verdict(file: vscode.Uri): protocol.Checked | undefined {
    return this.verdicts.get(file.toString());
  }

  /** Restarts take turns, so that two never leave two servers. */
  restart(): Promise<void> {
    this.restarts = this.restarts
      .then(() => this.stop())
      .then(() => this.start())
      .catch((fault: unknown) => {
        this.log.appendLine(String(fault));
      });
    return this.restarts;
  }

  async sendSettings(): Promise<void> {
    if (this.isRunning) {
      await this.client?.sendNotification(DidChangeConfigurationNotification.type, {
        settings: settings(),
      });
    }
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // A client whose server has died refuses to be stopped.
    await client?.dispose().catch(() => undefined);
  }

  async request<P, R>(type: RequestType<P, R, void>, params: P): Promise<R> {
    await this.restarts;
    if (!this.client || !this.isRunning) {
      throw new Error("The Sagitta server is not running.");
    }
    return this.client.sendRequest(type, params);
  }

  private async start(): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      return;
    }
    const command = findBinary(settings().get("path", "sagitta"));
    if (!command) {
      this.changes.fire(undefined);
      void explainMissingBinary();
      return;
    }
    const socket = settings().get<string>("connect");
    this.client = new LanguageClient(
      "sagitta",
      "Sagitta",
      { command, args: socket ? ["lsp", "--connect", socket] : ["lsp"] },
      {
        documentSelector: ["sagitta", "step"].map((language) => ({ scheme: "file", language })),
        initializationOptions: settings,
        outputChannel: this.log,
      },
    );
    this.follow(this.client);
    await this.client.start();
  }

  private follow(client: LanguageClient): void {
    client.onNotification(protocol.checked, (checked) => {
      const file = vscode.Uri.parse(checked.uri);
      this.verdicts.set(file.toString(), checked);
      this.changes.fire(file);
    });
    client.onNotification(protocol.dropped, ({ uri }) => {
      const file = vscode.Uri.parse(uri);
      this.verdicts.delete(file.toString());
      this.changes.fire(file);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        // A verdict must not outlive the server that kept it current.
        this.verdicts.clear();
        client.diagnostics?.clear();
      }
      this.changes.fire(undefined);
    });
  }
}
