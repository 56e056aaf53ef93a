// Starts a page: loads the Go programs and hands the user interface its browser.
import "go-runtime";
import { charts } from "./charts/loader.js";
import { download } from "./download.js";
import { dispatch, listen, watchEvents } from "./events.js";
import { forgetFile, keepFile, readFile } from "./files.js";
import { post, whenWanted } from "./frame.js";
import { watchReleases } from "./offline.js";
import * as page from "./page.js";
import { storage } from "./storage.js";
import { compile, spawn } from "./workers/spawn.js";

async function start() {
  page.showFailure("");
  try {
    const [ui, model] = await Promise.all([compile("ui"), compile("worker"), charts.preload()]);
    const go = new Go();
    const instance = await WebAssembly.instantiate(ui, go.importObject);
    const bankriskBrowser = {
      ...page, charts, storage, post, listen, download, forgetFile, keepFile, readFile, compile, spawn, model,
    };
    Object.assign(globalThis, { bankriskBrowser });
    void go.run(instance).finally(() => page.showFailure("The calculator has stopped.", () => location.reload()));
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    page.showFailure(`The calculator could not be loaded (${reason}). Check your connection.`, start);
  }
}

watchReleases();
if (document.getElementById("page-data")) {
  if (document.documentElement.classList.contains("pending")) page.forgetDefaults();
  watchEvents();
  charts.onEvent = dispatch;
  whenWanted(start);
}
