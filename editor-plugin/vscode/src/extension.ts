import * as vscode from "vscode";
import { messageOf, Plots } from "./plots";
import { Server } from "./server";
import { showStatus } from "./status";
import { createStudy } from "./study";
import { Subject } from "./subject";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server());
  const subject = new Subject(server);
  const plots = new Plots(server, subject, vscode.Uri.joinPath(context.extensionUri, "media"));
  context.subscriptions.push(
    subject,
    plots,
    showStatus(server, subject),
    vscode.commands.registerCommand("sagitta.restart", () => server.restart()),
    vscode.commands.registerCommand("sagitta.showPlots", () => {
      plots.show();
    }),
    vscode.commands.registerCommand("sagitta.createStudy", (part?: vscode.Uri) =>
      createStudy(server, part).catch((fault: unknown) => {
        void vscode.window.showErrorMessage(withoutLinks(messageOf(fault)));
      }),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (["sagitta.path", "sagitta.connect"].some((name) => change.affectsConfiguration(name))) {
        await server.restart();
      } else if (change.affectsConfiguration("sagitta")) {
        await server.sendSettings();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** A notification makes a link of `[text](target)`, and a message may quote a user's file. */
function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
