"""One of Sellar's two disciplines, chosen by the argument. It gives no derivatives."""
import json
import math
import sys

given = json.load(sys.stdin)
if sys.argv[1] == "one":
    json.dump({"y1": given["z1"] ** 2 + given["z2"] + given["x"] - 0.2 * given["y2"]}, sys.stdout)
else:
    json.dump({"y2": math.sqrt(abs(given["y1"])) + given["z1"] + given["z2"]}, sys.stdout)
