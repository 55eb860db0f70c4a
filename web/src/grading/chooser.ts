// A place to drop or to choose a folder or a zip.
import { element } from "../dom.js";
import type { Chosen } from "./protocol.js";

type Files = Chosen["files"];

async function filesIn(folder: FileSystemDirectoryEntry, prefix: string): Promise<Files> {
  const reader = folder.createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const files: Files = [];
  // A reader gives its entries in batches.
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    for (const entry of batch.filter(({ name }) => name !== ".git")) {
      const path = prefix + entry.name;
      if (entry.isDirectory) for (const own of await filesIn(entry as FileSystemDirectoryEntry, `${path}/`)) files.push(own);
      else files.push({ path, file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)) });
    }
  }
  return files;
}

const oneFile = (file: File): Chosen => ({ name: file.name, isFolder: false, files: [{ path: file.name, file }] });

function folderOf(name: string, files: Files): Chosen {
  const wanted = files.filter(({ path }) => !path.split("/").includes(".git"));
  return { name, isFolder: true, files: wanted.sort((a, b) => (a.path < b.path ? -1 : 1)) };
}

function picked(files: File[]): Chosen | undefined {
  const [first] = files;
  if (!first?.webkitRelativePath) return first && oneFile(first);
  const name = first.webkitRelativePath.split("/")[0] ?? "";
  return folderOf(name, files.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file })));
}

async function dropped({ items, files }: DataTransfer): Promise<Chosen> {
  const [entry, file] = [items[0]?.webkitGetAsEntry(), files[0]];
  if (!file || files.length > 1) throw new Error("Drop one folder or one zip.");
  return entry?.isDirectory ? folderOf(entry.name, await filesIn(entry as FileSystemDirectoryEntry, "")) : oneFile(file);
}

export function offerChoice(place: HTMLElement, choose: (chosen: Chosen) => void, complain: (error: Error) => void): void {
  const name = element("p", "chosen");
  const take = (chosen?: Chosen): void => {
    if (!chosen) return;
    name.textContent = chosen.name;
    choose(chosen);
  };
  const picker = (text: string, properties: { webkitdirectory?: boolean; accept?: string }): HTMLElement => {
    const onclick = (): void => {
      const input = Object.assign(element("input", ""), { type: "file", ...properties });
      input.onchange = (): void => take(picked([...(input.files ?? [])]));
      input.click();
    };
    return Object.assign(element("button", "", text), { onclick });
  };
  place.append(element("div", "group", picker("Choose a folder", { webkitdirectory: true }), picker("Choose a zip", { accept: ".zip" })), name);
  place.ondrop = ({ dataTransfer }): void => void (dataTransfer && dropped(dataTransfer).then(take, complain));
}
