"""Parameters for each of the eleven distributions of spell lengths, and lengths enough to hold all their mass."""

import numpy as np

X = np.arange(1, 6000)
TRUTHS = {
    "GD": (0.2,),
    "LSD": (0.8,),
    "MGD": (0.3, 0.03, 0.4),
    "MLSD": (0.4, 0.99, 0.4),
    "MLGD": (0.5, 0.6, 0.05),
    "MGPD": (0.7, 0.3, 20),
    "MLPD": (0.7, 0.8, 12),
    "MGTPD": (0.6, 0.05, 3),
    "MLTPD": (0.6, 0.95, 8),
    "NBINO": (2.5, 0.3),
    "POIS": (2.2,),
}
