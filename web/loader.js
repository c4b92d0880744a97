// Loads the WebAssembly modules, starts the page's, and relays calls to workers.
// The build defines HEAVY_BYTES above this: a server that compresses does not tell a module's true size.
(() => {
  // The first came with Safari 15.4 and Chrome 100, and the second with Firefox 102. Without them, index.html's notice stays.
  if (!globalThis.AbortSignal?.prototype.throwIfAborted || !globalThis.TransformStream) return;
  document.documentElement.toggleAttribute("data-supported", true);

  // Safari 15 runs WebAssembly only under a policy that allows eval, so index.html's does. Everywhere else a second
  // policy takes eval away again, and adds nothing. The CSS property came to Safari with 'wasm-unsafe-eval'.
  if (CSS.supports("overscroll-behavior", "none")) {
    const policy = document.createElement("meta");
    policy.httpEquiv = "Content-Security-Policy";
    policy.content = "script-src 'self' blob: 'wasm-unsafe-eval'";
    document.head.append(policy);
  }

  // In the one-file build every asset is a script element; otherwise it lies beside this script.
  const folder = document.currentScript.src;
  const packed = (name) => document.getElementById(`packed-${name}`)?.textContent;
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));

  // outdated reports whether the server has moved on to another release, and so no longer has this one's files.
  async function outdated() {
    if (!folder) return false;
    const index = await fetch("./", { cache: "no-cache" });
    const releases = index.ok ? (await index.text()).match(/release-\w+/g) : null;
    return releases?.every((release) => !folder.includes(release));
  }

  // explain gives a failed download's cause and remedy, as the end of a sentence that Go begins.
  async function explain(error) {
    if (!(await outdated().catch(() => false))) return new Error(`(${error.message}). Check the connection, and try again`);
    breakdown("The site has been updated since this tab was opened. A reload keeps your inputs, and asks again for any files that are not kept.");
    return Object.assign(new Error("because the site has been updated. Reload the page"), { outdated: true });
  }
  const rethrow = async (error) => Promise.reject(await explain(error));

  async function download(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`error ${response.status}`);
    return response;
  }
  globalThis.rbmpFetch = (address) => download(address).catch(rethrow);

  async function compile(name) {
    if (!folder) {
      await parsed;
      return WebAssembly.compile(await rbmpUnpack(packed(name)));
    }
    const response = await download(new URL(`${name}.wasm`, folder));
    // Streaming is quicker, but insists on the right media type.
    return response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  }

  // counted passes a response's body on, and tells onBytes how much has arrived so far.
  function counted(response, onBytes) {
    let bytes = 0;
    const counter = new TransformStream({
      transform(chunk, output) {
        bytes += chunk.length;
        onBytes(bytes);
        output.enqueue(chunk);
      },
    });
    return new Response(response.body?.pipeThrough(counter));
  }

  // The heavy readers are fetched when a file first needs them.
  async function compileHeavy() {
    const notice = document.querySelector("#fetching");
    const bar = notice.querySelector("progress");
    const address = new URL("heavy.wasm", folder);
    bar.value = 0;
    notice.hidden = false;
    try {
      const response = await download(address);
      const bytes = await counted(response, (count) => (bar.value = count / HEAVY_BYTES)).arrayBuffer();
      const module = await WebAssembly.compile(bytes);
      await keepOffline(address, bytes).catch(() => {}); // the site works without
      return module;
    } finally {
      notice.hidden = true;
    }
  }

  // keepOffline adds to this release's cache, as sw.js names it. On a first visit sw.js may not be running yet to do so.
  async function keepOffline(address, bytes) {
    const cache = await caches.open(`rbmp ${new URL("..", folder)} ${address.pathname.split("/").at(-2)}`);
    if (!(await cache.match(address))) await cache.put(address, new Response(bytes));
  }

  const modules = {};
  const load = (name) =>
    (modules[name] ??= (name === "heavy" ? compileHeavy() : compile(name)).catch((error) => {
      delete modules[name]; // so that the next attempt starts afresh
      throw error;
    }));

  let workerScript;
  globalThis.rbmpStartWorker = async (name) => {
    if (name === "heavy" && !folder) {
      throw new Error("because the one-file copy leaves them out. Open the file on the site itself, or save it as GeoJSON in UTF-8");
    }
    const module = await load(name).catch(rethrow);
    workerScript ??= folder ? new URL("worker.js", folder) : URL.createObjectURL(new Blob([packed("worker")], { type: "text/javascript" }));
    const worker = new Worker(workerScript);
    let waiting, death;
    const stop = (reason) => {
      death ??= new Error(reason);
      worker.terminate();
      waiting.reject(death);
    };
    const send = (message, transfer, job) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject, job };
        if (death) reject(death);
        worker.postMessage(message, transfer);
      });
    // A worker asks for a file's bytes, or for what the reader made of them. WebKit lets it read no Blob on file://.
    async function answer({ key, task, body }) {
      try {
        const bytes = key ? new Uint8Array(await waiting.job.files[key].arrayBuffer()) : await waiting.job.askReader(task, body);
        worker.postMessage({ answer: { bytes } }, [bytes.buffer]);
      } catch (error) {
        worker.postMessage({ answer: { failure: error.message ?? error } });
      }
    }
    worker.onmessage = ({ data }) => {
      if (death) return; // a message may have been on its way
      if (data.error) stop(data.error);
      else if ("progress" in data) waiting.job.onProgress(data.progress);
      else if (data.question) answer(data.question);
      else waiting.resolve(data.reply);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      stop(event.message || "worker.js did not load");
    };
    // A worker that the browser ends sends no event, but it lets go of its lock.
    // Until it has one, only silence tells.
    const silence = setTimeout(stop, 20000, "a worker did not start");
    const lock = await send({ module }).finally(() => clearTimeout(silence)).catch(rethrow);
    if (lock) navigator.locks.request(lock, () => stop("it was ended"));
    return {
      call: (task, body, job) =>
        send({ task, body, keys: Object.keys(job.files), hasReader: "askReader" in job, gcPercent: job.gcPercent }, [body.buffer], job),
      stop: () => stop("it was stopped"),
    };
  };

  // Relays a request for a town. The Referer is the site's folder, since many sites may share one origin. Firefox trims it to that origin.
  globalThis.rbmpRequest = (address, form, onBytes) => {
    const controller = new AbortController();
    const options = { signal: controller.signal, credentials: "omit", referrer: "./", referrerPolicy: "no-referrer-when-downgrade" };
    if (form) Object.assign(options, { method: "POST", body: new URLSearchParams(form) });
    const gather = async (response) => ({ status: response.status, body: await counted(response, onBytes).blob() });
    return { reply: fetch(address, options).then(gather), abort: () => controller.abort() };
  };

  // breakdown shows a message with a button that tries again, or else reloads.
  async function breakdown(message, retry) {
    await parsed;
    const notice = document.querySelector("#breakdown");
    notice.querySelector("p").textContent = message;
    const button = notice.querySelector("button");
    button.textContent = retry ? "Try again" : "Reload";
    button.onclick = () => {
      notice.hidden = true;
      if (retry) retry();
      else location.reload();
    };
    notice.hidden = false;
  }

  async function start() {
    if (!globalThis.WebAssembly) return breakdown("This site needs WebAssembly, which is turned off in this browser.", start);
    const go = new Go();
    let instance;
    try {
      instance = await WebAssembly.instantiate(await load("page"), go.importObject);
    } catch (error) {
      const failure = await explain(error);
      if (!failure.outdated) breakdown(`The calculator did not load ${failure.message}.`, start);
      return;
    }
    await parsed;
    const crashed = () => breakdown("The calculator stopped unexpectedly. Your inputs are kept in the address.");
    go.run(instance).then(crashed, crashed);
    // The rest waits until now, so as not to slow the first answer.
    document.documentElement.toggleAttribute("data-fonts", true);
    await load("tools").catch(() => {}); // whatever needs it will try again, and say so
    if (folder) navigator.serviceWorker?.register("sw.js").catch(() => {}); // the site works without
  }
  start();
})();
