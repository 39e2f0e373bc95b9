namespace Headroom.Grid.Psse;

/// <summary>Turns transformers into branches. One of three windings becomes three branches that meet at a new bus.</summary>
internal sealed class RawTransformers(RawFile raw, RawLayout layout, RawSections sections)
{
    // PSS/E's own bus numbers end below this.
    private const int FirstStarBus = 1_000_001;
    private const string What = "transformer data";

    // The values of STAT that open winding 1, 2 or 3 alone.
    private static readonly int[] OpeningStatus = [4, 2, 3];

    private int nextStarBus = FirstStarBus;

    public void Add(PsseRecord record)
    {
        string[] ends = record.Text("K") is "" or "0" ? ["I", "J"] : ["I", "J", "K"];
        var buses = Array.ConvertAll(ends, end => raw.BusOf(record, end));
        var (ratioCode, impedanceCode, status) = (record.Code("CW", 1, 3), record.Code("CZ", 1, 3), record.Code("STAT", 0, 4));
        var impedances = sections.Next(RawLayout.Impedances, What);
        var windings = buses.Select((bus, index) => ReadWinding(index + 1, bus, ratioCode)).ToArray();
        var line = record.At.Row;
        var oneToTwo = ReactancePu(impedances, "1-2", impedanceCode);
        if (windings is [var first, var second])
        {
            // The impedance lies between the two ideal ratios, so it is referred through the second.
            var reactancePu = oneToTwo * second.Ratio * second.Ratio;
            raw.Add(new RawBranch(line, first.Bus, second.Bus, reactancePu, first.RatingMw, status > 0, first.Ratio / second.Ratio, first.ShiftDeg), record.Text("CKT"));
            return;
        }

        var (twoToThree, threeToOne) = (ReactancePu(impedances, "2-3", impedanceCode), ReactancePu(impedances, "3-1", impedanceCode));
        double[] legsPu = [(oneToTwo + threeToOne - twoToThree) / 2, (oneToTwo + twoToThree - threeToOne) / 2, (twoToThree + threeToOne - oneToTwo) / 2];
        if (status == 0)
        {
            return;
        }

        while (!raw.Buses.TryAdd(nextStarBus, new RawBus(line, nextStarBus, BaseKv: 0, Type: 1)))
        {
            nextStarBus++;
        }

        // A leg that is 0 but for rounding is a jumper.
        const int Digits = 12;
        raw.Branches.AddRange(windings.Select((winding, i) => new RawBranch(
            line, winding.Bus, nextStarBus, Math.Round(legsPu[i], Digits), winding.RatingMw, status != OpeningStatus[i], winding.Ratio, winding.ShiftDeg)));
    }

    /// <summary>CW gives the ratio in per unit of the bus's voltage (1), in kV (2), or in per unit of the winding's own voltage (3).</summary>
    private Winding ReadWinding(int number, RawBus? bus, int ratioCode)
    {
        var names = layout.Winding(number);
        var record = sections.Next(names, What);
        var baseKv = bus?.BaseKv ?? double.NaN;
        var given = record.NotNegative(names[0]) is not 0 and var stated ? stated : ratioCode == 2 ? baseKv : 1;
        var nominalKv = record.NotNegative(names[1]);
        var voltageKv = ratioCode == 2 ? given : ratioCode == 3 ? given * nominalKv : 0;
        record.At.Require(names[0], given, voltageKv == 0 || baseKv != 0, $"is in kV, so bus {bus?.Number} needs a BASKV; the ratio cannot be found");
        return new Winding(bus?.Number ?? 0, voltageKv == 0 ? given : voltageKv / baseKv, record.Number(names[2], 0), record.NotNegative(names[3]));
    }

    /// <summary>CZ gives it on the system's base (1), on the winding's (2), or as the load loss in W and the size of the impedance (3).</summary>
    private double ReactancePu(PsseRecord record, string pair, int impedanceCode)
    {
        var reactance = record.Number($"X{pair}");
        var baseMva = impedanceCode == 1 ? raw.BaseMva : record.Positive($"SBASE{pair}", raw.BaseMva);
        if (impedanceCode == 3)
        {
            const double WattsPerMw = 1e6;
            var resistance = record.Number($"R{pair}", 0) / WattsPerMw / baseMva;
            record.At.Require($"X{pair}", reactance, !(reactance < Math.Abs(resistance)), "must be at least the resistance that the load loss gives");
            reactance = Math.Sqrt((reactance * reactance) - (resistance * resistance));
        }

        return reactance * raw.BaseMva / baseMva;
    }

    private readonly record struct Winding(int Bus, double Ratio, double ShiftDeg, double RatingMw);
}
