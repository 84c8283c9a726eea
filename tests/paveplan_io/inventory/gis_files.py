"""Small synthetic GIS files, written by GDAL."""

import numpy as np
import pyogrio
import pyproj
import shapely

# Along a meridian at 43° N, 0.001° is 111.093 m on the ellipsoid.
LINES = ["LINESTRING (-76.15 43, -76.15 43.001)", "LINESTRING (-76.14 43, -76.14 43.002)"]
METRES = [111.093, 222.186]
STATE_PLANE = "EPSG:2261"  # In US survey feet
COLUMNS = {"id": ["a", "b"], "pci": [71.3, 40.0]}
ONE_METRE_WIDE = {"defaults": {"width": 1}, "units": {"width": "m", "cost_per": "m2"}}


def projected(shapes, crs):
    to_crs = pyproj.Transformer.from_crs("EPSG:4326", crs, always_xy=True)
    return shapely.transform(shapely.from_wkt(shapes), to_crs.transform, interleaved=False)


def write(path, shapes=LINES, columns=COLUMNS, crs=STATE_PLANE, heights=False, **options):
    geometries = projected(shapes, crs)
    kind = geometries[0].geom_type + " Z" * heights
    wkb = shapely.to_wkb(shapely.force_3d(geometries, 120) if heights else geometries)
    arrays = [
        np.array(cells, dtype=object if isinstance(cells[0], str) else None) for cells in columns.values()
    ]
    pyogrio.raw.write(path, wkb, arrays, list(columns), crs=crs, geometry_type=kind, **options)
    return path


def files_in(folder, prefix=""):
    return {prefix + path.name: path.read_bytes() for path in folder.iterdir()}


def kml(*placemarks):
    return f'<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(placemarks)}</Document></kml>'


def placemark(
    data, shape="<LineString><coordinates>-76.15,43,9\n -76.15, 43.001,9</coordinates></LineString>"
):
    return f"<Placemark>{data}{shape}</Placemark>"
