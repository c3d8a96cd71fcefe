"""What the tests of the import share."""

import io

import numpy as np

MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
THREE_DAYS = {"1991-03-20": 1.5, "1991-03-21": 0, "1991-03-22": 12}


def three(template, values=("1.5", "0", "12")):
    return "".join(template.format(d=day, v=value) + "\n" for day, value in zip((20, 21, 22), values))


def cells(result):
    """Every value, by gauge and date."""
    return {
        (layer.stations.ids[column], str(layer.dates[row])): layer.values[row, column]
        for layer in result.network.layers()
        for row, column in zip(*np.nonzero(~np.isnan(layer.values)))
    }


def workbook(**sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def saved(folder, name, content):
    (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path
