import { Application, Assets, BlurFilter, Graphics, Sprite, Text } from "pixi.js";

async function picture(...children) {
  const app = new Application();
  await app.init({ width: 256, height: 256, antialias: true, autoStart: false });
  app.stage.addChild(...children);
  app.render();
  return app.canvas.toDataURL();
}

export async function textured() {
  const texture = await Assets.load("quadrants.png");
  return picture(new Sprite({ texture, x: 26, y: 26, width: 204, height: 204 }));
}

export function bloom() {
  const square = () => new Graphics().rect(115, 115, 26, 26).fill(0x00ff00);
  return picture(
    Object.assign(square(), { filters: [new BlurFilter({ strength: 12 })] }),
    square(),
  );
}

export function text() {
  const style = { fontFamily: "DejaVu Sans", fontSize: 60, fill: 0xffffff };
  return picture(new Text({ text: "Glazier", x: 20, y: 20, style }));
}
