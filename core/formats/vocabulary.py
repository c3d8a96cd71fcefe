"""What people and agencies call things. Words are compared in the form that `plain` gives."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from ..calendars import MONTH_NAMES

_WESTERN = str.maketrans(
    "۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩٫٬−–—‐", "01234567890123456789.,----", "\u200e\u200f\u202a\u202b\u202c\ufeff\u200b"
)
_PERSIAN = str.maketrans("يكى", "یکی", "\u200c")


def western(text: str) -> str:
    """With Western digits and signs, and without padding or invisible marks."""
    return (
        text.strip() if text.isascii() else text.translate(_WESTERN).replace("\xa0", " ").replace("\u202f", " ").strip()
    )


def plain(text: str) -> str:
    """Lower case, without accents, and with single spaces for punctuation."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-zA-Z])", " ", western(text).translate(_PERSIAN))
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[\W_]+", " ", letters.casefold()).strip()


def _words(text: str) -> tuple[str, ...]:
    return tuple(plain(word) for word in text.split(","))


# Within a role, earlier words win.
ROLES = {
    "id": _words(
        "station id,stationid,gauge id,gage id,site id,stations id,stn id,sta id,staid,station code,gauge code,"
        "site code,"
        "station no,station number,station nr,site no,gauge no,wmo id,wmo,wmo code,estacao codigo,codigo estacao,"
        "کد ایستگاه,code,codigo,کد,stn,station,gauge,gage,site,id,estacao,estacion,stazione,ایستگاه"
    ),
    "name": _words(
        "station name,stationname,gauge name,site name,name,nome,nombre,nom,postos,posto,نام ایستگاه,نام,location,"
        "station,gauge,site,ایستگاه"
    ),
    "date": _words(
        "date,dates,datetime,date time,timestamp,obs date,observation date,mess datum,datum,data,fecha,tanggal,تاریخ,"
        "year month,yearmonth,yyyymmdd,yyyymm,time,period"
    ),
    "year": _words("year,years,yr,yyyy,water year,hydrological year,ano,anos,anio,annee,jahr,anno,tahun,سال,سال آبی"),
    "month": _words("month,months,mon,mo,mes,meses,mois,monat,mese,bulan,ماه"),
    "day": _words("day,dd,dy,dia,jour,tag,giorno,tgl,روز"),
    "day_of_year": _words("day of year,doy,julian day,jday,yday"),
    "rain": _words(
        "rain,rainfall,precipitation,precip,prcp,prec,ppt,pcp,pr,rr,rrr24,rrr,rs,rsk,daily rain,daily rainfall,"
        "rainfall amount,precipitation amount,total rain,total rainfall,total precipitation,total precip,chuva,"
        "precipitacao,precipitacion,lluvia,pluie,pioggia,precipitazione,niederschlag,hujan,curah hujan,بارش,"
        "بارندگی,باران,"
        "value,amount,depth,total,p,mm"
    ),
    "wet_days": _words("wet days,wetdays,rain days,raindays,rainy days,n wet,nwet,wet day count,number of wet days"),
    "unit": _words("unit,units"),
    "lon": _words("lon,longitude,long,lng,lon dd,longitud,laenge,طول جغرافیایی,طول,x,easting"),
    "lat": _words("lat,latitude,lat dd,latitud,breite,عرض جغرافیایی,عرض,y,northing"),
    "elevation": _words("elevation,elev,altitude,alt,height,elevacion,altitud,hohe,ارتفاع,z"),
    "other": _words(
        "tmax,tmin,tavg,tmean,tobs,temp,temperature,snow,snwd,flag,flags,quality,qc,source,notes,note,comment,comments,"
        "remark,remarks,index,row,realization,total,sum,annual,mean,average"
    ),
}
_UNIT_WORDS = re.compile(
    r"(?: (?:in )?(?:0 1 ?|1 10 ?|tenths? (?:of )?)?(?:mm|millimet(?:re|er)s?|inch(?:es)"
    r"?|in|cm|m|ft|feet|masl|deg|degrees|dd|میلی ?متر))+(?: day| d)?$"
)
MISSING_WORDS = frozenset(
    {
        "",
        "na",
        "n/a",
        "#n/a",
        "n.a.",
        "nan",
        "null",
        "none",
        "m",
        "missing",
        "nd",
        "n/d",
        "no data",
        "nodata",
        "?",
        "*",
        ".",
    }
    | {"\\n", "<na>", "...", "…", "**", "***", "****"}
)
TRACE_WORDS = frozenset({"t", "tr", "tr.", "trace", "ناچیز"})

_MONTHS = (
    "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "januar februar marz april mai juni juli august september oktober november dezember",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
    "januari pebruari maret april mei juni juli agustus september oktober nopember desember",
    "januari februari maart april mei juni juli augustus september oktober november december",
    "فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند",
    *(" ".join(names) for names in MONTH_NAMES.values()),
)


def _month_numbers() -> dict[str, int]:
    meanings: dict[str, set[int]] = {"agt": {8}, "ags": {8}, "mrz": {3}}
    for language in _MONTHS:
        for number, name in enumerate(plain(language).split(), 1):
            for word in (name, name[:3], name[:4]):
                meanings.setdefault(word, set()).add(number)
    return {word: numbers.pop() for word, numbers in meanings.items() if len(numbers) == 1}


MONTH_NUMBERS = _month_numbers()


def heading(text: str) -> str:
    """A column's title without its unit or anything in brackets."""
    return _UNIT_WORDS.sub("", plain(re.sub(r"[(\[].*?[)\]]", "", text))) or plain(text)


def columns_for(role: str, header: Sequence[str]) -> list[int]:
    """The columns that could play a role, likeliest first."""
    titles = [heading(title) for title in header]
    return [at for word in ROLES[role] for at, title in enumerate(titles) if title == word]


def unit_in(text: str) -> str | None:
    words = f" {plain(text)} "
    if re.search(r" (0 1 ?|1 10 ?|tenths? (of )?(a )?)(mm|millimet)", words):
        return "tenth_mm"
    if re.search(r" (mm|millimet(re|er)s?|میلی ?متر) ", words):
        return "mm"
    if re.search(r" cm ", words):
        return "cm"
    return "inch" if re.search(r" inch(es)? | in $", words) else None
