// glTF's metallic-roughness material with a clear coat, under two lamps and a plain sky.

export const vertex = `#version 330 core
  uniform mat4 camera, model;
  uniform mat3 normalMatrix;
  uniform bool skinned, hasColor;
  uniform sampler2D jointMatrices; // a row of four pixels for each joint

  // An attribute that a mesh lacks is (0, 0, 0, 1).
  in vec3 position, normal;
  in vec4 tangent, color, joints, weights;
  in vec2 uv0, uv1;

  out vec3 place, facing;
  out vec4 along, paint, uvs;

  mat4 jointMatrix(float joint) {
    mat4 m;
    for (int i = 0; i < 4; i++) m[i] = texelFetch(jointMatrices, ivec2(i, joint), 0);
    return m;
  }

  void main() {
    mat4 toWorld = model;
    mat3 turn = normalMatrix;
    if (skinned) {
      toWorld = mat4(0);
      for (int i = 0; i < 4; i++) toWorld += weights[i] * jointMatrix(joints[i]);
      turn = transpose(inverse(mat3(toWorld)));
    }
    place = (toWorld * vec4(position, 1)).xyz;
    facing = turn * normal;
    along = vec4(mat3(toWorld) * tangent.xyz, tangent.w * sign(determinant(mat3(toWorld))));
    paint = hasColor ? color : vec4(1);
    uvs = vec4(uv0, uv1);
    gl_Position = camera * vec4(place, 1);
  }`;

export const fragment = `#version 330 core
  struct Map {
    sampler2D image;
    mat3x2 transform;
    int uvSet;
  };
  #define UV(map) (map.transform * vec3(map.uvSet == 0 ? uvs.xy : uvs.zw, 1))
  #define READ(map) texture(map.image, UV(map))

  uniform Map baseColorMap, metallicRoughnessMap, emissionMap, occlusionMap, normalMap;
  uniform Map coatMap, coatRoughnessMap, coatNormalMap;
  uniform vec4 baseColor;
  uniform vec3 emission, eye;
  uniform float metallic, roughness, occlusionStrength, normalScale, alphaCutoff;
  uniform float coat, coatRoughness, coatNormalScale;
  uniform bool blended, unlit, canBeLit, selected;
  uniform uint partNumber;

  in vec3 place, facing;
  in vec4 along, paint, uvs;

  layout(location = 0) out vec4 pixel;
  layout(location = 1) out uint part;

  const float PI = 3.14159265;
  const vec3 TO_LAMP[2] = vec3[](normalize(vec3(-0.3, 0.7, 0.65)), normalize(vec3(0.8, 0.2, -0.5)));
  const vec3 LAMP[2] = vec3[](vec3(2.6, 2.5, 2.3), vec3(0.35, 0.45, 0.6));

  // The sky above and the ground below. The horizon is as blurred as the surface is rough.
  vec3 surroundings(vec3 direction, float blur) {
    vec3 sky = mix(vec3(0.5, 0.5, 0.52), vec3(0.14, 0.2, 0.33), sqrt(max(direction.y, 0.0)));
    float width = 0.02 + 1.2 * blur * blur;
    return mix(vec3(0.06, 0.052, 0.045), sky, smoothstep(-width, width, direction.y));
  }

  vec3 fresnel(vec3 headOn, vec3 grazing, float cosine) {
    return mix(headOn, grazing, pow(1.0 - clamp(cosine, 0.0, 1.0), 5.0));
  }

  // The light that leaves towards v, from a matte layer under GGX microfacets.
  vec3 shade(vec3 n, vec3 v, vec3 matte, vec3 mirror, float rough, float occlusion) {
    rough = max(rough, 0.06);
    float a2 = pow(rough, 4.0), nv = max(dot(n, v), 1e-4);
    vec3 reflected = fresnel(mirror, max(vec3(1.0 - rough), mirror), nv);
    vec3 light = occlusion * mix(
      matte * surroundings(n, 1.0), surroundings(mix(reflect(-v, n), n, a2), rough), reflected);
    for (int i = 0; i < 2; i++) {
      vec3 h = normalize(TO_LAMP[i] + v);
      float nl = max(dot(n, TO_LAMP[i]), 0.0), nh = max(dot(n, h), 0.0);
      float spread = nh * nh * (a2 - 1.0) + 1.0;
      float shadowing = (nl + sqrt(mix(nl * nl, 1.0, a2))) * (nv + sqrt(mix(nv * nv, 1.0, a2)));
      vec3 specular = vec3(a2 / (PI * spread * spread * shadowing));
      light += LAMP[i] * nl * mix(matte / PI, specular, fresnel(mirror, vec3(1), dot(v, h)));
    }
    return light;
  }

  // Tilts n by a normal map. Without tangents, the texture's own directions are used.
  vec3 tilt(vec3 n, vec3 texel, vec2 uv, float scale) {
    vec2 uvX = dFdx(uv), uvY = dFdy(uv);
    vec3 placeX = dFdx(place), placeY = dFdy(place);
    float handed = sign(uvX.x * uvY.y - uvY.x * uvX.y);
    vec3 right = handed * (uvY.y * placeX - uvX.y * placeY);
    vec3 up = handed * (uvY.x * placeX - uvX.x * placeY); // v points down
    if (along.xyz != vec3(0)) {
      right = along.xyz;
      up = along.w * cross(n, right);
    }
    if (scale == 0.0 || right == vec3(0)) return n;
    vec3 bump = (2.0 * texel - 1.0) * vec3(scale, scale, 1);
    return normalize(mat3(normalize(right), normalize(up), n) * bump);
  }

  vec3 lit(vec3 color) {
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 faceNormal = side * normalize(cross(dFdx(place), dFdy(place)));
    vec3 n = facing == vec3(0) ? faceNormal : normalize(facing), v = normalize(eye - place);
    vec4 finish = READ(metallicRoughnessMap);
    float metal = metallic * finish.b;
    float occlusion = mix(1.0, READ(occlusionMap).r, occlusionStrength);
    vec3 baseNormal = side * tilt(n, READ(normalMap).rgb, UV(normalMap), normalScale);
    vec3 light = emission * READ(emissionMap).rgb + shade(
      baseNormal, v, color * (1.0 - metal), mix(vec3(0.04), color, metal),
      roughness * finish.g, occlusion);
    if (coat > 0.0) {
      vec3 coatNormal = side * tilt(n, READ(coatNormalMap).rgb, UV(coatNormalMap), coatNormalScale);
      float rough = coatRoughness * READ(coatRoughnessMap).g;
      vec3 cover = coat * READ(coatMap).r * fresnel(vec3(0.04), vec3(1), dot(coatNormal, v));
      light = mix(light, shade(coatNormal, v, vec3(0), vec3(1), rough, occlusion), cover);
    }
    // Light above 0.7 is squeezed into what is left, so that highlights do not clip.
    return min(light, 0.7) + 0.3 * (1.0 - exp(-max(light - 0.7, 0.0) / 0.3));
  }

  void main() {
    vec4 color = baseColor * paint * READ(baseColorMap);
    vec3 light = unlit || !canBeLit ? color.rgb : lit(color.rgb);
    if (color.a < alphaCutoff) discard;
    if (selected) light = mix(light, vec3(1, 0.35, 0), 0.5);
    pixel = vec4(pow(light, vec3(1.0 / 2.2)), blended ? color.a : 1.0);
    part = partNumber;
  }`;
