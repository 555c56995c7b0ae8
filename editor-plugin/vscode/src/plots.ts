/** The verdicts and plots beside the study. media/plots.js draws what is sent from here. */

import * as path from "node:path";
import * as vscode from "vscode";
import * as protocol from "./protocol";
import type { Server } from "./server";
import type { Subject } from "./subject";

export class Plots implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private isFetching = false;
  private isStale = false;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly subject: Subject,
    private readonly media: vscode.Uri,
  ) {
    this.listeners = vscode.Disposable.from(
      server.onDidChange((file) => {
        if (!file || file.toString() === subject.file?.toString()) {
          void this.refresh();
        }
      }),
      subject.onDidChange(() => this.refresh()),
      vscode.window.onDidChangeActiveColorTheme(() => this.refresh()),
    );
  }

  show(): void {
    if (this.panel) {
      this.panel.reveal(undefined, true);
      return;
    }
    this.panel = vscode.window.createWebviewPanel(
      "sagitta.plots",
      "Sagitta",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [this.media] },
    );
    this.panel.onDidDispose(() => (this.panel = undefined));
    // The page asks for its content whenever it has been loaded.
    this.panel.webview.onDidReceiveMessage(() => this.refresh());
    this.panel.webview.html = page(this.panel.webview, this.media);
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel?.dispose();
  }

  /** Fetches one at a time, so that a burst of edits costs two drawings, in the right order. */
  private async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isFetching) {
      return;
    }
    this.isFetching = true;
    while (this.isStale && this.panel) {
      this.isStale = false;
      this.post(await this.content().catch((fault: unknown) => ({ notice: messageOf(fault) })));
    }
    this.isFetching = false;
  }

  private post(content: object): void {
    void this.panel?.webview.postMessage(content);
  }

  private async content(): Promise<object> {
    const file = this.subject.file;
    if (!file) {
      return { notice: "Open a study or a STEP file to see its plots." };
    }
    const uri = file.toString();
    const [results, plots] = await Promise.all([
      this.server.request(protocol.results, { uri }),
      this.server.request(protocol.plots, { uri, theme: theme() }),
    ]);
    return { name: path.basename(file.fsPath), results, plots };
  }
}

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}

function theme(): "light" | "dark" {
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  return [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind) ? "light" : "dark";
}

function page(webview: vscode.Webview, media: vscode.Uri): string {
  const link = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(media, name)).toString();
  const own = webview.cspSource;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="UTF-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src ${own}; script-src ${own}">
<link rel="stylesheet" href="${link("plots.css")}">
</head>
<body><main></main><script src="${link("plots.js")}"></script></body>
</html>`;
}
