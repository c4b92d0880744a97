// What cannot wait for Go: which view shows, the theme, and jumps within a view. It runs before the
// first paint, so the text and forms appear while the modules are still on their way.
// The build defines VIEWS above this, from view.All.
(() => {
  const root = document.documentElement;
  const systemDark = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches);

  function showView() {
    const bare = !location.hash && !root.hasAttribute("data-embed");
    const asked = bare ? "home" : location.hash.slice(1).split("?")[0];
    const { name: view, title } = VIEWS.find(({ name }) => name === asked) ?? VIEWS[0];
    if (view !== root.dataset.view) scrollTo(0, 0);
    root.dataset.view = view;
    document.title = `${title} · Matching distance`;
    for (const link of document.querySelectorAll("nav a[data-view]")) {
      if (link.dataset.view === view) link.setAttribute("aria-current", "page");
      else link.removeAttribute("aria-current");
    }
  }

  // jumpTo brings a heading's section to the top, and keeps it there while the charts above take their heights.
  // It lets go once they are drawn, or as soon as the reader does anything else.
  function jumpTo(heading) {
    const form = heading.closest("form");
    const reveal = () => heading.parentElement.scrollIntoView();
    const holder = new ResizeObserver(() => {
      reveal();
      if (form.matches("[data-state=done]") && !form.querySelector("[data-drawing]")) holder.disconnect();
    });
    reveal();
    holder.observe(form);
    for (const event of ["wheel", "pointerdown", "keydown", "hashchange"]) addEventListener(event, () => holder.disconnect(), { once: true });
    heading.focus({ preventScroll: true });
  }

  root.toggleAttribute("data-embed", new URLSearchParams(location.search).has("embed"));
  showView();
  addEventListener("hashchange", showView);

  addEventListener("DOMContentLoaded", () => {
    showView();
    const theme = document.querySelector("#theme");
    const showTheme = () => theme.setAttribute("aria-pressed", isDark());
    showTheme();
    systemDark.addEventListener("change", showTheme);
    theme.onclick = () => {
      root.dataset.theme = isDark() ? "light" : "dark";
      showTheme();
      try {
        localStorage.rbmpTheme = root.dataset.theme;
      } catch {}
    };
    // A skip link would overwrite the state in the address.
    document.querySelector(".skip").onclick = () => document.querySelector("main").focus();
    for (const entry of document.querySelectorAll("[data-jump]")) entry.onclick = () => jumpTo(document.getElementById(entry.dataset.jump));
    document.querySelector("#notice button").onclick = () => (document.querySelector("#notice").hidden = true);
  });
})();
