// Drives the gamepads of tests/support/fake_evdev.c, which is preloaded.
import assert from "node:assert/strict";
import * as glfw from "../../../glfw/mod.ts";

const [EV_KEY, EV_ABS, EV_MAX] = [1, 3, 0x1f];
const [BTN_GAMEPAD, ABS_HAT0X, ABS_HAT0Y] = [0x130, 0x10, 0x11];
const GUID = "03000000341200007856000001000000";

const device = (number) => `${Deno.env.get("FAKE_INPUT")}/event${number}`;
const plug = (number) => new Deno.Command("mkfifo", { args: [device(number)] }).outputSync();

function send(number, type, code, value) {
  const event = new DataView(new ArrayBuffer(24));
  event.setUint16(16, type, true);
  event.setUint16(18, code, true);
  event.setInt32(20, value, true);
  using fifo = Deno.openSync(device(number), { write: true });
  fifo.writeSync(new Uint8Array(event.buffer));
}

const down = (buttons) => Object.keys(buttons).filter((button) => buttons[button]);

// One that is there from the start.
plug(0);
const [pad, ...others] = glfw.Joystick.all();
assert.deepEqual([pad.id, pad.name, pad.guid, others], [0, "Fake pad", GUID, []]);
assert(glfw.Joystick.get(0) === pad && glfw.Joystick.get(1) === null);

// Its raw controls. A hat counts as four more buttons.
send(0, EV_ABS, 1, -50);
send(0, EV_ABS, 5, 100);
send(0, EV_KEY, BTN_GAMEPAD + 2, 1);
send(0, EV_ABS, ABS_HAT0X, 1);
send(0, EV_ABS, ABS_HAT0Y, -1);
assert.deepEqual(pad.axes, [0, -0.5, 0, 0, 0, 1]);
assert.deepEqual([pad.buttons.length, down(pad.buttons)], [15, ["2", "11", "12"]]);
assert.deepEqual(pad.hats, ["right-up"]);

// A mapping makes it a gamepad.
assert.deepEqual([pad.isGamepad, pad.gamepad, pad.gamepadName], [false, null, null]);
glfw.updateGamepadMappings(
  `# A comment\n${GUID},Mapped pad,a:b0,b:b1,x:b2,y:b3,leftshoulder:b4,rightshoulder:b5,back:b6,` +
    "start:b7,guide:b8,leftstick:b9,rightstick:b10,dpup:h0.1,dpright:h0.2,dpdown:h0.4,dpleft:h0.8," +
    "leftx:a0,lefty:a1,rightx:a2,righty:a3,lefttrigger:a4,righttrigger:a5,\n",
);
assert.deepEqual([pad.isGamepad, pad.gamepadName], [true, "Mapped pad"]);
assert.deepEqual(down(pad.gamepad.buttons), ["x", "dpadUp", "dpadRight"]);
assert.deepEqual(pad.gamepad.axes, {
  leftX: 0,
  leftY: -0.5,
  rightX: 0,
  rightY: 0,
  leftTrigger: 0,
  rightTrigger: 1,
});
send(0, EV_KEY, BTN_GAMEPAD + 2, 0);
send(0, EV_ABS, ABS_HAT0X, -1);
send(0, EV_ABS, ABS_HAT0Y, 1);
const BUTTONS = "a b x y leftBumper rightBumper back start guide leftThumb rightThumb".split(" ");
for (const [i, button] of BUTTONS.entries()) {
  send(0, EV_KEY, BTN_GAMEPAD + i, 1);
  assert.deepEqual(down(pad.gamepad.buttons), [button, "dpadDown", "dpadLeft"]);
  send(0, EV_KEY, BTN_GAMEPAD + i, 0);
}

// A database as people save it. Each form renames the pad, which shows that its line was used.
const warnings = [];
glfw.setErrorAction(({ description }) => warnings.push(description));
const mapping = (name) => `${GUID},${name},a:b0,platform:Linux,`;
const BAD_LINES = [
  "0123,Short id,a:b0,",
  `${"0".repeat(32)},${"n".repeat(128)},a:b0,`,
  `${"0".repeat(32)},Cut short,dpup:h0`,
  `${"0".repeat(32)},Long,${"a:b0,".repeat(200)}`,
  `"${"0".repeat(32)}","Quoted"`,
];
const FORMS = {
  marked: (line) => `\ufeff${line}\r\n`,
  joined: (line) => `\ufeff# One file\nxinput,XInput Controller,a:b0,\n\n\ufeff${line}`,
  indented: (line) => `\r \t${line} \r`,
  "among bad lines": (line) => [BAD_LINES[0], line, ...BAD_LINES.slice(1)].join("\n"),
};
for (const [name, form] of Object.entries(FORMS)) {
  glfw.updateGamepadMappings(form(mapping(name)));
  assert.equal(pad.gamepadName, name);
}
assert.deepEqual(warnings.map((text) => text.match(/^line (\d)/)[1]), ["1", "3", "4", "5", "6"]);
assert.throws(() => glfw.updateGamepadMappings([...mapping("wide")].join("\0")), /UTF-16/);
glfw.setErrorAction(null);

// With no listener, a slot's next device is still another object.
plug(3);
glfw.pollEvents();
const unheard = glfw.Joystick.get(1);
Deno.removeSync(device(3));
glfw.pollEvents();
plug(3);
glfw.pollEvents();
assert(!unheard.connected && glfw.Joystick.get(1).connected);
Deno.removeSync(device(3));
glfw.pollEvents();

// Another comes, and is pulled out in the middle of a read.
const log = [];
glfw.Joystick.on("connect", ({ id, axes }) => log.push(`+${id} with ${axes.length} axes`));
glfw.Joystick.on("disconnect", ({ id, name, axes }) => log.push(`-${id} ${name} ${axes.length}`));
plug(1);
glfw.pollEvents();
const second = glfw.Joystick.get(1);
send(1, EV_MAX, 0, 0);
assert.deepEqual([second.axes, second.connected, second.gamepad], [[], false, null]);

// The slot's next device is another object, and the first one's file goes.
plug(2);
Deno.removeSync(device(0));
glfw.pollEvents();
assert(glfw.Joystick.get(1) !== second && !second.connected && !pad.connected);
assert.deepEqual(log, ["+1 with 6 axes", "-1 Fake pad 0", "+1 with 6 axes", "-0 Fake pad 0"]);

const third = glfw.Joystick.get(1);
glfw.terminate();
assert.deepEqual([third.connected, third.buttons], [false, []]);
glfw.init({ joystickHatButtons: false });
assert.equal(glfw.Joystick.get(0).buttons.length, 11);
glfw.terminate();
assert.equal(glfw.Joystick.get(0).buttons.length, 15);
