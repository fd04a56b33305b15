// A button acts once for a double click or a held key. The first click often moves another control under the
// pointer, such as the next row's ×, so the second is dropped wherever it lands. `data-repeats` opts out.

const ONCE = "button:not([data-repeats]), svg [role=checkbox]";

export function startClicks() {
  let pressedOnce = false;
  const drop = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const onPress = (event) => {
    if (event.detail === 1) pressedOnce = Boolean(event.target.closest(ONCE));
    else if (event.detail > 1 && pressedOnce) drop(event);
  };
  for (const name of ["mousedown", "click"]) addEventListener(name, onPress, true);
  addEventListener(
    "keydown",
    (event) => event.repeat && event.key === "Enter" && event.target.closest(ONCE) && drop(event),
    true,
  );
}
