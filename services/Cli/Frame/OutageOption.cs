using System.CommandLine;
using System.Globalization;
using Headroom.Coordinator.Parsing;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Cli.Frame;

/// <summary>--outage: a generator's id, and then any of from, to and mw.</summary>
internal static class OutageOption
{
    private const string Name = "--outage";

    public static Option<string[]> Option { get; } = new(Name)
    {
        Description = "A generator that is out, or derated to mw. Default: wholly, from --from to the end of the plan. "
            + "With to=open it is out until further notice, on the days that follow too. May be repeated.",
        HelpName = "ID[,from=TIME][,to=TIME|open][,mw=MW]",
    };

    /// <exception cref="InputException">A part cannot be read.</exception>
    public static void AddTo(ReplanRequest request, string text, Day day)
    {
        // An id may itself hold a comma.
        var parts = text.Split(',');
        var idParts = 1 + parts.Skip(1).TakeWhile(part => !part.Contains('=', StringComparison.Ordinal)).Count();
        var outage = new Outage { Generator = string.Join(',', parts[..idParts]) };
        string? end = null;
        foreach (var part in parts[idParts..])
        {
            switch (part.Split('=', 2, StringSplitOptions.TrimEntries))
            {
                case ["from", var time]:
                    outage.Start = GivenTimes.Parse(time, day, Name);
                    break;
                case ["to", var time]:
                    end = time;
                    break;
                case ["mw", var number] when double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var mw):
                    outage.AvailableMw = mw;
                    break;
                default:
                    throw new InputException(Name, $"{Quote(part)} must be from=TIME, to=TIME or mw=MW, as in G89,to=18:00,mw=120.5");
            }
        }

        if (end is not null && GivenTimes.IsOpen(end))
        {
            request.OpenOutages.Add(outage);
            return;
        }

        outage.End = end is null ? null : GivenTimes.ParseEnd(end, outage.Start ?? GivenTimes.Parse(request.From, day, "from"), day, Name);
        request.Outages.Add(outage);
    }
}
