using Headroom.Grid.Input;

namespace Headroom.Grid.Psse;

/// <summary>Reads the two-terminal and the VSC DC lines. Each record is a line for the link, and one for each of its converters.</summary>
internal sealed class RawDcLines(RawFile raw, RawSections sections)
{
    private const int CurrentControl = 2;
    private const int PowerControl = 2;

    private static readonly string[] TwoTerminal = RawLayout.Names("NAME MDC RDC SETVL VSCHD");
    private static readonly string[] Vsc = RawLayout.Names("NAME MDC RDC");
    private static readonly string[] VscConverter = RawLayout.Names("IBUS TYPE MODE DCSET ACSET ALOSS BLOSS MINLOSS SMAX");

    public void Read()
    {
        foreach (var record in sections.OptionalRecords(TwoTerminal))
        {
            AddTwoTerminal(record);
        }

        foreach (var record in sections.OptionalRecords(Vsc))
        {
            AddVsc(record);
        }
    }

    // SETVL is in amperes, or in MW at the rectifier or, if it is negative, at the inverter.
    private void AddTwoTerminal(PsseRecord record)
    {
        const string What = "two-terminal DC data";
        var (rectifier, inverter) = (raw.BusOf(sections.Next(["IPR"], What), "IPR"), raw.BusOf(sections.Next(["IPI"], What), "IPI"));
        var (mode, setting, voltageKv) = (record.Code("MDC", 0, 2, omitted: 0), record.Number("SETVL"), record.NotNegative("VSCHD"));
        var powerMw = Math.Abs(mode == CurrentControl ? setting * voltageKv / 1000 : setting);
        var lossMw = LossMw(record, powerMw, voltageKv);
        if (mode > 0 && rectifier is not null && inverter is not null)
        {
            Add(record, rectifier, inverter, mode == CurrentControl || setting < 0 ? powerMw + lossMw : powerMw, lossMw, ratingMw: null);
        }
    }

    // One converter sets the voltage in kV, and the other the MW that it feeds into its bus.
    private void AddVsc(PsseRecord record)
    {
        var converters = Array.ConvertAll([1, 2], _ => sections.Next(VscConverter, "VSC DC line data"));
        var ends = converters.Select(end => (Bus: raw.BusOf(end, "IBUS"), Type: end.Code("TYPE", 0, 2), Setting: end.Number("DCSET", 0), RatingMw: end.NotNegative("SMAX")))
            .OrderBy(end => end.Type == PowerControl).ToList();
        if (record.Code("MDC", 0, 1) == 0 || ends is not [{ Bus: { } other, Type: > 0 }, { Bus: { } feeding, Type: > 0, Setting: var fedMw }])
        {
            return;
        }

        var lossMw = LossMw(record, fedMw, ends[0].Setting);
        var ratingMw = ends.Where(end => end.RatingMw > 0).Select(end => end.RatingMw).DefaultIfEmpty(Math.Abs(fedMw)).Min();
        Add(record, fedMw < 0 ? feeding : other, fedMw < 0 ? other : feeding, fedMw < 0 ? -fedMw : fedMw + lossMw, lossMw, ratingMw);
    }

    private static double LossMw(PsseRecord record, double powerMw, double voltageKv) => voltageKv > 0 ? record.NotNegative("RDC") * Math.Pow(powerMw / voltageKv, 2) : 0;

    private void Add(PsseRecord record, RawBus from, RawBus to, double sentMw, double lossMw, double? ratingMw)
    {
        record.At.Require("RDC", lossMw, !(lossMw > sentMw / 2), "would lose more than half of the line's power; it is in ohms");
        var stem = $"DC {string.Concat(record.Text("NAME").Take(Limits.IdCharacters / 2).Where(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-'))}".Trim();
        var id = Enumerable.Range(1, int.MaxValue - 1).Select(count => count == 1 ? stem : $"{stem}_{count}").First(name => !raw.DcLines.Exists(line => line.Id == name));
        raw.DcLines.Add(new RawDcLine(id, from.Number, to.Number, sentMw, sentMw > 0 ? lossMw / sentMw : 0, ratingMw));
    }
}
