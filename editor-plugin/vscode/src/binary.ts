/** Finds the `sagitta` program, and says how to get it. */

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

/** The full path of the configured program. A bare name is never taken from the workspace. */
export function findBinary(configured: string): string | undefined {
  const workspace = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? "";
  // An editor started from the desktop often lacks the shell's PATH.
  const usual = [".cargo", ".local"].map((folder) => path.join(os.homedir(), folder, "bin"));
  const listed = (process.env.PATH ?? "").split(path.delimiter);
  const searched = [...listed, ...usual].filter((folder) => path.isAbsolute(folder));
  const folders = path.basename(configured) === configured ? searched : [workspace];
  const endings = process.platform === "win32" ? [".exe", ""] : [""];
  return folders
    .flatMap((folder) => endings.map((ending) => path.resolve(folder, configured + ending)))
    .find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

export async function explainMissingBinary(): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    "The sagitta program was not found. Install it with " +
      "“cargo install --locked --path daemon/server” in Sagitta's source, or set its path.",
    "Set the Path",
    "Try Again",
  );
  if (choice === "Set the Path") {
    await vscode.commands.executeCommand("workbench.action.openSettings", "sagitta.path");
  } else if (choice === "Try Again") {
    await vscode.commands.executeCommand("sagitta.restart");
  }
}
