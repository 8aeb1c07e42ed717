// The ways in which files come to the page. None is read here.

import { find, part } from "./dom.js";

/** @import {Dropped} from "./protocol.js" */

/** The engine passes over such folders too. Not listing them saves the time. @param {string} name */
function isHidden(name) {
  return name.startsWith(".") || name === "node_modules";
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Dropped[]>}
 */
async function walk(entry) {
  if (entry.isFile) {
    /** @type {File} */
    const blob = await new Promise((resolve, reject) => { /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject); });
    return [{ path: entry.fullPath.slice(1), blob }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {Dropped[][]} */
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => { reader.readEntries(resolve, reject); });
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.filter(({ name }) => !isHidden(name)).map(walk))));
  }
}

/** @param {DataTransfer} transfer */
async function filesOf(transfer) {
  // The items can be looked at only until the first await.
  const lists = [...transfer.items].map((item) => {
    const [entry, blob] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return walk(entry);
    return Promise.resolve(blob ? [{ path: blob.name, blob }] : []);
  });
  return (await Promise.all(lists)).flat();
}

/**
 * Calls open with the files that are dropped or chosen.
 * @param {(files: Promise<Dropped[]>) => unknown} open
 */
export function onFiles(open) {
  for (const id of ["files", "folder"]) {
    const input = find(`#${id}`, HTMLInputElement);
    part(`#choose-${id}`).onclick = () => { input.click(); };
    input.onchange = () => {
      const files = [...(input.files ?? [])].map((blob) => ({ path: blob.webkitRelativePath || blob.name, blob }));
      input.value = ""; // so that the same file can be chosen again
      open(Promise.resolve(files.filter(({ path }) => !path.split("/").slice(1).some(isHidden))));
    };
  }
  const highlight = (/** @type {boolean} */ on) => document.body.classList.toggle("dragging", on);
  addEventListener("dragover", (event) => {
    if (highlight(event.dataTransfer?.types.includes("Files") ?? false)) event.preventDefault();
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    highlight(false);
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    open(filesOf(event.dataTransfer));
  });
}
