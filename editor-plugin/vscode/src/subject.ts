/** The file that the status item and the plots are about. */

import * as path from "node:path";
import * as vscode from "vscode";
import type { Server } from "./server";

/**
 * The study or part that was last in front. Behind any other file, such as a script that models a
 * part, it is the study that was last checked. It is never a file that is no longer checked.
 */
export class Subject implements vscode.Disposable {
  file: vscode.Uri | undefined = inFront();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable;

  readonly onDidChange = this.changes.event;

  constructor(server: Server) {
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.turnTo(inFront());
      }),
      server.onDidChange((file) => {
        if (!file || this.isInSight()) {
          return;
        }
        if (server.verdict(file)) {
          this.turnTo(/\.sag\.xml$/i.test(file.path) ? file : undefined);
        } else if (file.toString() === this.file?.toString()) {
          this.file = undefined;
          this.changes.fire();
        }
      }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private isInSight(): boolean {
    const shown = vscode.window.visibleTextEditors.map((editor) => editor.document.uri.toString());
    return this.file !== undefined && shown.includes(this.file.toString());
  }

  private turnTo(file: vscode.Uri | undefined): void {
    if (file && file.toString() !== this.file?.toString()) {
      this.file = file;
      this.changes.fire();
    }
  }
}

function inFront(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  const isOurs =
    document?.uri.scheme === "file" &&
    ["sagitta", "step"].includes(document.languageId) &&
    path.basename(document.fileName) !== "sagitta.xml";
  return isOurs ? document.uri : undefined;
}
