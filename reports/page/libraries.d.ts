// The little of Leaflet 1.7 and Chart.js 3.9 that the page uses. Debian packages no types for their browser builds.

declare namespace L {
  /** On a flat map, `lat` is north and `lng` is east. */
  interface LatLng {
    lat: number;
    lng: number;
  }
  type Bounds = [southWest: [number, number], northEast: [number, number]];

  interface Map {
    fitBounds(bounds: Bounds, options: { padding: [number, number]; animate: boolean }): void;
    containerPointToLatLng(pixel: [number, number]): LatLng;
    getZoom(): number;
    on(events: string, listener: (event: { latlng: LatLng; originalEvent: MouseEvent }) => void): void;
    scrollWheelZoom: { enable(): void; disable(): void };
  }

  const CRS: { Simple: unknown };
  function map(container: HTMLElement, options: object): Map;
}

interface ChartScale {
  min: number;
  max: number;
  maxWidth: number;
  maxHeight: number;
  ticks: { value: number }[];
  isHorizontal(): boolean;
  getPixelForValue(value: number): number;
}

interface ChartPlugin {
  id: string;
  beforeDatasetsDraw?(chart: Chart): void;
  afterDatasetsDraw?(chart: Chart): void;
}

/** What the pointer is on. */
interface ChartItem {
  datasetIndex: number;
  dataIndex: number;
  parsed: { x: number; y: number };
}

declare class Chart {
  static defaults: {
    animation: boolean;
    color: string;
    devicePixelRatio: number;
    maintainAspectRatio: boolean;
    locale: string;
    font: { family: string; size: number };
  };
  constructor(canvas: HTMLCanvasElement, config: object);
  ctx: CanvasRenderingContext2D;
  chartArea: { left: number; right: number; top: number; bottom: number };
  scales: { x: ChartScale; y: ChartScale };
  destroy(): void;
}
