// The charting library, which a page loads before its own scripts.
declare const Plotly: any;
