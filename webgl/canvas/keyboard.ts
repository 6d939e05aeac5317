// GLFW's keys under the DOM's names and numbers.
import { Key, keyName } from "../../glfw/mod.ts";

/** What the DOM knows of a physical key. */
export interface DomKey {
  code: string;
  /** The key's meaning where that is no character; else what a US keyboard has there. */
  key: string;
  keyCode: number;
  location: number;
}

/** The keys that come in no series. `key` is left out where it equals `code`. */
const IRREGULAR: Partial<Record<keyof typeof Key, [code: string, keyCode: number, key?: string]>> =
  {
    APOSTROPHE: ["Quote", 222, "'"],
    COMMA: ["Comma", 188, ","],
    MINUS: ["Minus", 189, "-"],
    PERIOD: ["Period", 190, "."],
    SLASH: ["Slash", 191, "/"],
    SEMICOLON: ["Semicolon", 186, ";"],
    EQUAL: ["Equal", 187, "="],
    LEFT_BRACKET: ["BracketLeft", 219, "["],
    BACKSLASH: ["Backslash", 220, "\\"],
    RIGHT_BRACKET: ["BracketRight", 221, "]"],
    GRAVE_ACCENT: ["Backquote", 192, "`"],
    SPACE: ["Space", 32, " "],
    WORLD_1: ["IntlBackslash", 226, "<"],
    WORLD_2: ["IntlBackslash", 226, "<"],
    ESCAPE: ["Escape", 27],
    ENTER: ["Enter", 13],
    TAB: ["Tab", 9],
    BACKSPACE: ["Backspace", 8],
    INSERT: ["Insert", 45],
    DELETE: ["Delete", 46],
    RIGHT: ["ArrowRight", 39],
    LEFT: ["ArrowLeft", 37],
    DOWN: ["ArrowDown", 40],
    UP: ["ArrowUp", 38],
    PAGE_UP: ["PageUp", 33],
    PAGE_DOWN: ["PageDown", 34],
    HOME: ["Home", 36],
    END: ["End", 35],
    CAPS_LOCK: ["CapsLock", 20],
    SCROLL_LOCK: ["ScrollLock", 145],
    NUM_LOCK: ["NumLock", 144],
    PRINT_SCREEN: ["PrintScreen", 44],
    PAUSE: ["Pause", 19],
    MENU: ["ContextMenu", 93],
    KP_DECIMAL: ["NumpadDecimal", 110, "."],
    KP_DIVIDE: ["NumpadDivide", 111, "/"],
    KP_MULTIPLY: ["NumpadMultiply", 106, "*"],
    KP_SUBTRACT: ["NumpadSubtract", 109, "-"],
    KP_ADD: ["NumpadAdd", 107, "+"],
    KP_ENTER: ["NumpadEnter", 13, "Enter"],
    KP_EQUAL: ["NumpadEqual", 187, "="],
    LEFT_SHIFT: ["ShiftLeft", 16, "Shift"],
    RIGHT_SHIFT: ["ShiftRight", 16, "Shift"],
    LEFT_CONTROL: ["ControlLeft", 17, "Control"],
    RIGHT_CONTROL: ["ControlRight", 17, "Control"],
    LEFT_ALT: ["AltLeft", 18, "Alt"],
    RIGHT_ALT: ["AltRight", 18, "Alt"],
    LEFT_SUPER: ["MetaLeft", 91, "Meta"],
    RIGHT_SUPER: ["MetaRight", 92, "Meta"],
  };

function buildTable(): Map<number, DomKey> {
  const table = new Map<number, DomKey>();
  const add = (glfwKey: number, code: string, keyCode: number, key = code) => {
    const side = /^(?:Shift|Control|Alt|Meta)(Left|Right)$/.exec(code)?.[1];
    const location = code.startsWith("Numpad") ? 3 : side === "Left" ? 1 : side ? 2 : 0;
    table.set(glfwKey, { code, key, keyCode, location });
  };
  for (let i = 0; i < 26; i++) {
    const letter = String.fromCharCode(65 + i);
    add(Key.A + i, `Key${letter}`, 65 + i, letter.toLowerCase());
  }
  for (let i = 0; i < 10; i++) {
    add(Key.DIGIT_0 + i, `Digit${i}`, 48 + i, `${i}`);
    add(Key.KP_0 + i, `Numpad${i}`, 96 + i, `${i}`);
  }
  for (let i = 0; i < 24; i++) add(Key.F1 + i, `F${i + 1}`, 112 + i);
  for (const [name, row] of Object.entries(IRREGULAR)) add(Key[name as keyof typeof Key], ...row);
  return table;
}

const UNKNOWN: DomKey = { code: "", key: "Unidentified", keyCode: 0, location: 0 };
let table: Map<number, DomKey> | undefined;

/**
 * Describes a key in the user's layout.
 *
 * @param typed The character that the press typed. There is none while Control is held.
 */
export function domKey(glfwKey: Key, scancode: number, shift: boolean, typed?: string): DomKey {
  const known = (table ??= buildTable()).get(glfwKey) ?? UNKNOWN;
  const label = keyName(glfwKey, scancode);
  const plain = label ?? known.key;
  const key = typed ?? (shift && plain.length === 1 ? plain.toUpperCase() : plain);
  const keyCode = /^[a-z]$/.test(plain) ? plain.toUpperCase().charCodeAt(0) : known.keyCode;
  return { ...known, key, keyCode };
}
