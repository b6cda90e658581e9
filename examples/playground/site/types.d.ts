// What the C++ hands to the page: see engine/exports.cpp and engine/reports.cpp.

interface Point { x: number; y: number }

interface Catalog {
  scenes: { name: string; summary: string; group: string }[];
  inks: { color: string; meaning: string }[];
  teamColors: string[];
  groundColor: string;
  wallColor: string;
  labelColor: string;
}

interface Slider {
  key: string;
  label: string;
  unit: string;
  least: number;
  most: number;
  step: number;
  usual: number;
  ofVehicle: boolean;
}

interface SceneReport {
  halfView: Point;
  bodies: number;
  crowded: boolean;
  /** The size of its crowd. Both are 0 if that is fixed. */
  agents: number;
  mostAgents: number;
  action: string;
  hasTarget: boolean;
  takesWalls: boolean;
  brushRadius: number;
  teams: string[];
  labels: { position: Point; text: string }[];
  sliders: Slider[];
}

interface Markers { target: Point; targetColor: string | null; inspected: number | null }

interface Part {
  name: string;
  depth: number;
  desired: Point;
  speed: number;
  weight: number;
  turns: boolean;
  overruled: boolean;
}

interface Inspection {
  agent: number;
  position: Point;
  velocity: Point;
  parts: Part[];
  facts: { name: string; text: string }[];
}

interface Progress {
  time: number;
  status: string;
  figures: { name: string; value: number }[];
  inspection: Inspection | null;
}

/** What a link holds. With 0 agents the scene picks the count. */
interface Choices { scene: string; seed: number; agents: number; settings: Map<string, number> }

/** Those that return a number return an address, unless exports.cpp says otherwise. */
interface VeerModule {
  HEAPU8: Uint8Array<ArrayBuffer>;
  HEAPF32: Float32Array;
  UTF8ToString(address: number): string;
  _catalog(): number;
  _start(scene: number, seed: number, agents: number, onLoadedMap: boolean): number;
  _step(): void;
  _act(): void;
  _set_slider(index: number, value: number): number;
  _move_target(x: number, y: number): void;
  _stroke_wall(fromX: number, fromY: number, toX: number, toY: number, erases: boolean): void;
  _agent_at(x: number, y: number, reach: number): number;
  _inspect(agent: number): void;
  _map_buffer(size: number): number;
  _load_map(): number;
  _markers(): number;
  _progress(): number;
  _code(): number;
  _take_wall_change(): number;
  _walls(): number;
  _bodies(): number;
  _lines(): number;
  _body_image(width: number, height: number, originX: number, originY: number, scale: number): number;
}

declare function loadVeer(): Promise<VeerModule>;
