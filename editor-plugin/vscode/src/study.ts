/** "Create a Study for This Part". */

import * as vscode from "vscode";
import * as protocol from "./protocol";
import type { Server } from "./server";

const PART_EXTENSIONS = "step stp p21 stpz stepz stl rexs rexsj rexsz gz zip".split(" ");

/** Opens the study of a part, and writes a starting one first if there is none. */
export async function createStudy(server: Server, clicked?: vscode.Uri): Promise<void> {
  const part = clicked ?? (await choosePart());
  if (!part) {
    return;
  }
  const study = await server.request(protocol.startingStudy, { uri: part.toString() });
  const file = vscode.Uri.parse(study.uri);
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(file, { ignoreIfExists: true, contents: Buffer.from(study.text) });
  await vscode.workspace.applyEdit(edit);
  await vscode.window.showTextDocument(file, { preview: false });
}

async function choosePart(): Promise<vscode.Uri | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (document?.languageId === "step") {
    return document.uri;
  }
  const extensions = PART_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
  const chosen = await vscode.window.showOpenDialog({ filters: { Parts: extensions } });
  return chosen?.[0];
}
