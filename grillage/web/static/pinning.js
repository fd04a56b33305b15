// The verdict stays at the top as the page scrolls. A tall one folds up to its headline, to leave room for the work.

import { byId } from "./dom.js";

/** As shares of the height that scrolls: what may stay whole, and what may stay at all. */
const [TALLEST_WHOLE, TALLEST_PINNED] = [0.25, 0.4];
/** In pixels, under the last line that stays. */
const BELOW = 5;

/** The height of what may fold away: the lines under the figures, or failing that, all under the headline's words. */
function foldable(room) {
  const verdict = byId("verdict");
  const { top, bottom } = verdict.getBoundingClientRect();
  const words = verdict.querySelector(".words")?.getBoundingClientRect();
  if (!words) return 0;
  const parts = [...verdict.querySelectorAll(":scope > :not(.doubts)")].map((one) => one.getBoundingClientRect());
  const foot = (boxes) => Math.max(...boxes.map((box) => box.bottom)) + BELOW;
  const ends = [bottom, foot(parts), foot(parts.filter((box) => box.top < words.bottom))];
  return Math.max(bottom - (ends.find((end) => end - top <= TALLEST_WHOLE * room) ?? ends.at(-1)), 0);
}

export function startPinning() {
  const [pinned, verdict] = [byId("pinned"), byId("verdict")];
  const main = pinned.parentNode;
  let [most, folded] = [0, 0];
  const fold = () => {
    folded = Math.min(most, main.scrollTop);
    pinned.style.setProperty("--folded", `${folded}px`);
  };
  const measure = () => {
    // While it is worked out again it keeps its height, and so its fold.
    if (!verdict.style.height) most = foldable(main.clientHeight);
    const isTall = pinned.classList.toggle("tall", verdict.offsetHeight - most > TALLEST_PINNED * main.clientHeight);
    if (isTall) most = 0;
    // What takes the focus is scrolled clear of it.
    main.style.scrollPaddingTop = `${isTall ? 0 : pinned.offsetHeight + folded - most + 6}px`;
    fold();
  };
  const watcher = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const one of [main, ...pinned.children]) watcher.observe(one);
  main.addEventListener("scroll", fold, { passive: true });
}
