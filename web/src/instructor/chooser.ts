// A place to drop or to choose a folder or a zip.
import { action, element, pickFiles } from "../browser/dom.js";
import { type Chosen, oneFile } from "./chosen.js";

type Files = Chosen["files"];

async function filesIn(folder: FileSystemDirectoryEntry, prefix: string): Promise<Files> {
  const reader = folder.createReader();
  const next = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const files: Files = [];
  // A reader gives its entries in batches.
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    for (const entry of batch.filter(({ name }) => name !== ".git")) {
      const path = prefix + entry.name;
      if (entry.isDirectory)
        for (const own of await filesIn(entry as FileSystemDirectoryEntry, `${path}/`))
          files.push(own);
      else
        files.push({
          path,
          file: await new Promise((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
          ),
        });
    }
  }
  return files;
}

function folderOf(name: string, files: Files): Chosen {
  const wanted = files.filter(({ path }) => !path.split("/").includes(".git"));
  return { name, isFolder: true, files: wanted.sort((a, b) => (a.path < b.path ? -1 : 1)) };
}

function picked(files: File[]): Chosen | undefined {
  const [first] = files;
  if (!first?.webkitRelativePath) return first && oneFile(first);
  const name = first.webkitRelativePath.split("/")[0] ?? "";
  return folderOf(
    name,
    files.map((file) => ({ path: file.webkitRelativePath.slice(name.length + 1), file })),
  );
}

async function dropped({ items, files }: DataTransfer): Promise<Chosen> {
  const [entry, file] = [items[0]?.webkitGetAsEntry(), files[0]];
  if (!file || files.length > 1) throw new Error("Drop one folder or one zip.");
  return entry?.isDirectory
    ? folderOf(entry.name, await filesIn(entry as FileSystemDirectoryEntry, ""))
    : oneFile(file);
}

/** Gives a function that takes a choice which was made in some other way. */
export function offerChoice(
  place: HTMLElement,
  choose: (chosen: Chosen) => void,
  complain: (error: Error) => void,
): (chosen?: Chosen) => void {
  const name = element("p", "chosen");
  const take = (chosen?: Chosen): void => {
    if (!chosen) return;
    name.textContent = chosen.name;
    choose(chosen);
  };
  const folder = action("Choose a folder", () =>
    pickFiles({ webkitdirectory: true }, (files) => take(picked(files))),
  );
  const zip = action("Choose a zip", () =>
    pickFiles({ accept: ".zip" }, (files) => take(picked(files))),
  );
  place.append(element("div", "group", folder, zip), name);
  place.ondrop = ({ dataTransfer }): void => {
    if (dataTransfer) void dropped(dataTransfer).then(take, complain);
  };
  return take;
}

/** Or the browser would leave the page for a file that misses its place. */
export function ignoreStrayDrops(): void {
  for (const kind of ["dragover", "drop"] as const) {
    addEventListener(
      kind,
      (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
    );
  }
}
