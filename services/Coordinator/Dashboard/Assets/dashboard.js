// Keeps a page current: fetches it again, and swaps each [data-live] region that has changed.
"use strict";

(() => {
  const patienceMs = 10000;
  // Longer than the server waits for its database, so that the cause can still arrive.
  const giveUpMs = 45000;
  const regionsOf = (page) => [...page.querySelectorAll("[data-live]")];
  const intervalOf = (page) => Number(page.body.dataset.refreshMs);
  // A form's hidden proof and key are new each time. Swapping for those alone would pull a button from under a click.
  const contentOf = (region) => region.innerHTML.replaceAll(/<input type="hidden" name="(__|once")[^>]*>/g, "");
  const shown = new Map(regionsOf(document).map((region) => [region.id, contentOf(region)]));
  const stale = document.getElementById("stale");
  const noAnswer = document.getElementById("no-answer").content;
  const typedIn = new WeakSet();

  /** Keeps what the visitor has opened and typed. @param {Element} region @param {Element} fresh */
  function carryOver(region, fresh) {
    const titleOf = (details) => details.querySelector("summary").textContent;
    const open = [...region.querySelectorAll("details[open]")].map(titleOf);
    fresh.querySelectorAll("details").forEach((details) => (details.open ||= open.includes(titleOf(details))));
    for (const form of [...region.querySelectorAll("form")].filter((each) => typedIn.has(each))) {
      [...fresh.querySelectorAll("form")].find((each) => each.getAttribute("action") === form.getAttribute("action"))?.replaceWith(form);
    }
  }

  /** @param {Element} fresh */
  function swap(fresh) {
    const region = document.getElementById(fresh.id);
    if (!region || shown.get(fresh.id) === contentOf(fresh)) {
      return;
    }

    const focusable = () => [...region.querySelectorAll("a, button, summary, input, select, textarea, [tabindex]")];
    const focused = focusable().indexOf(document.activeElement);
    shown.set(fresh.id, contentOf(fresh));
    carryOver(region, fresh);
    headroomCharts.replace(region, ...fresh.childNodes);
    focusable()[focused]?.focus({ preventScroll: true });
  }

  /** A page that has silently stopped updating could show an old verdict as current. @param {Element | null} [problem] The server's own words. */
  function warn(problem) {
    const cause = stale.firstElementChild;
    const banner = (problem ?? noAnswer).firstElementChild;
    if (!cause.firstElementChild?.isEqualNode(banner)) {
      cause.replaceChildren(banner.cloneNode(true));
    }

    // The page of a problem states it already.
    stale.hidden = Boolean(problem && document.getElementById("problem"));
  }

  async function refresh() {
    let interval = intervalOf(document);
    const slow = setTimeout(() => stale.hidden && warn(), patienceMs);
    try {
      // A finished run's charts never change, so the server is spared from drawing them again.
      const headers = { "X-Headroom-Renewal": document.querySelector("[data-final]") ? "final" : "live" };
      const response = await fetch(location.href, { headers, signal: AbortSignal.timeout(giveUpMs) });
      if (response.redirected) {
        location.assign(response.url);
        return;
      }

      if (response.ok && document.getElementById("problem")) {
        location.reload();
        return;
      }

      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (response.ok) {
        stale.hidden = true;
        interval = intervalOf(page);
        document.title = page.title;
        regionsOf(page).forEach(swap);
      } else {
        warn(page.getElementById("problem"));
      }
    } catch {
      warn();
    } finally {
      clearTimeout(slow);
    }

    if (interval > 0) {
      setTimeout(refresh, interval);
    }
  }

  document.addEventListener("input", ({ target }) => target.form && typedIn.add(target.form));

  // After Back, the browser may show the very page that was left. Sending its form again is then meant as a new request.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) {
      document.querySelectorAll("[name=once]").forEach((key) => (key.value += "+"));
    }
  });

  if (intervalOf(document) > 0) {
    setTimeout(refresh, intervalOf(document));
  }
})();
