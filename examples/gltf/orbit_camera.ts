import { type Boxf, Mat4d, Mat4f, Quatd, Spheref, Vec3d } from "@glazier/glazier";

const FOV = 40;
const HALF_FOV = FOV / 2 * Math.PI / 180;

/** A camera that circles a point. */
export class OrbitCamera {
  #target = Vec3d.zero();
  #distance = 1;
  #yaw = 0;
  #pitch = 0;
  /** A sphere around the model, which sets the range of depth. */
  #subject = Spheref.sphere([0, 0, 0], 1);

  get #rotation(): Quatd {
    return Quatd.fromEuler({ y: this.#yaw, x: this.#pitch, order: "yxz" });
  }

  get eye(): Vec3d {
    return Vec3d.add(this.#target, Quatd.rotate(this.#rotation, [0, 0, this.#distance]));
  }

  /** The projection times the view. */
  matrix(aspect: number): Mat4f {
    const { eye } = this, radius = Spheref.radius(this.#subject);
    // An animation may leave the sphere, so the near plane keeps well clear of it.
    const clearance = Vec3d.distance(eye, Spheref.center(this.#subject)) - radius;
    const near = Math.max(clearance / 10, this.#distance / 100);
    const lens = Mat4d.perspectiveMat({ fov: FOV, aspect, near, far: Infinity });
    return Mat4f.from(Mat4d.mxm(lens, Mat4d.lookAtMat({ eye, center: this.#target })));
  }

  /** Steps back until all of `bounds` is in view, from the front and a little above. */
  frame(bounds: Boxf): void {
    const sphere = Spheref.fromBox(bounds), radius = Spheref.radius(sphere);
    this.#subject = radius > 0 && radius < Infinity ? sphere : Spheref.sphere([0, 0, 0], 1);
    this.#target = Vec3d.from(Spheref.center(this.#subject));
    this.#distance = Spheref.radius(this.#subject) / Math.sin(HALF_FOV);
    this.#yaw = 20;
    this.#pitch = -15;
  }

  /** Turns the model to the right and downwards, by angles in degrees. */
  orbit(right: number, down: number): void {
    this.#yaw -= right;
    this.#pitch = Math.min(Math.max(this.#pitch - down, -89), 89);
  }

  /** Moves the model to the right and downwards, by fractions of the view's height. */
  pan(right: number, down: number): void {
    const height = 2 * Math.tan(HALF_FOV) * this.#distance;
    Vec3d.adds(this.#target, height, Quatd.rotate(this.#rotation, [-right, down, 0]), this.#target);
  }

  /** Multiplies the distance by `factor`. */
  zoom(factor: number): void {
    const radius = Spheref.radius(this.#subject);
    this.#distance = Math.min(Math.max(this.#distance * factor, radius / 100), radius * 100);
  }
}
