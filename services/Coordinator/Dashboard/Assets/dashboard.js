// Keeps a page current: fetches it again, and swaps each [data-live] region that has changed.
"use strict";

(() => {
  const patienceMs = 10000;
  const regionsOf = (page) => [...page.querySelectorAll("[data-live]")];
  const intervalOf = (page) => Number(page.body.dataset.refreshMs);
  // A form's hidden proof is new each time. Swapping for that alone would pull a button from under a click.
  const contentOf = (region) => region.innerHTML.replaceAll(/<input type="hidden"[^>]*>/g, "");
  const shown = new Map(regionsOf(document).map((region) => [region.id, contentOf(region)]));
  const stale = document.getElementById("stale");

  /** @param {Element} fresh */
  function swap(fresh) {
    const region = document.getElementById(fresh.id);
    if (shown.get(fresh.id) === contentOf(fresh)) {
      return;
    }

    const focusable = () => [...region.querySelectorAll("a, button, summary, [tabindex]")];
    const focused = focusable().indexOf(document.activeElement);
    shown.set(fresh.id, contentOf(fresh));
    headroomCharts.replace(region, ...fresh.childNodes);
    focusable()[focused]?.focus({ preventScroll: true });
  }

  async function refresh() {
    let interval = intervalOf(document);
    try {
      // A finished run's charts never change, so the server is spared from drawing them again.
      const headers = document.querySelector("[data-final]") ? { "X-Headroom-Has-Final": "yes" } : {};
      const response = await fetch(location.href, { headers, signal: AbortSignal.timeout(patienceMs) });
      if (response.redirected) {
        location.assign(response.url);
        return;
      }

      // A page that has silently stopped updating could show an old verdict as current.
      stale.hidden = response.ok;
      if (response.ok) {
        const page = new DOMParser().parseFromString(await response.text(), "text/html");
        interval = intervalOf(page);
        document.title = page.title;
        regionsOf(page).forEach(swap);
      }
    } catch {
      stale.hidden = false;
    }

    if (interval > 0) {
      setTimeout(refresh, interval);
    }
  }

  if (intervalOf(document) > 0) {
    setTimeout(refresh, intervalOf(document));
  }
})();
