namespace Headroom.Grid.Psse;

/// <summary>What a DC power flow and the swing equation need of a PSS/E power flow case.</summary>
internal sealed record RawFile(string Name, double BaseMva, double NominalHz)
{
    public Dictionary<int, RawBus> Buses { get; } = [];

    public List<RawBranch> Branches { get; } = [];

    /// <summary>In the file's order, with those that are out of service.</summary>
    public List<RawMachine> Machines { get; } = [];

    /// <summary>Those that are not blocked.</summary>
    public List<RawDcLine> DcLines { get; } = [];

    /// <summary>For each piece of equipment in service, by its <see cref="Terminal"/>: takes it out.</summary>
    public Dictionary<string, Action> Switches { get; } = [];

    /// <summary>Names a piece of equipment as the substation data do: M for a machine, L for a load, F for a shunt and B for any branch.</summary>
    public static string Terminal(string type, int bus, string id, int otherBus = 0) =>
        FormattableString.Invariant($"{type} {Math.Max(bus, otherBus)} {Math.Min(bus, otherBus)} {PsseRecord.MachineId(0, id)}");

    public void Add(RawBranch branch, string circuit)
    {
        var index = Branches.Count;
        Branches.Add(branch);
        if (branch.InService)
        {
            Switches[Terminal("B", branch.From, circuit, branch.To)] = () => Branches[index] = branch with { InService = false };
        }
    }

    public static bool IsNamed(string name) => name.EndsWith(".raw", StringComparison.OrdinalIgnoreCase);

    /// <summary>The bus that a field names. Null, with a finding, if there is none.</summary>
    public RawBus? BusOf(PsseRecord record, string field)
    {
        var number = record.Bus(field);
        if (number is not null && !Buses.ContainsKey(number.Value))
        {
            record.At.Problem(field, $"bus {number} is not in the bus data");
        }

        return Buses.GetValueOrDefault(number ?? 0);
    }
}

/// <param name="Line">Where the file states it.</param>
/// <param name="Number">The bus's number.</param>
/// <param name="BaseKv">0 if the file gives none.</param>
/// <param name="Type">4 for an isolated bus.</param>
internal sealed record RawBus(int Line, int Number, double BaseKv, int Type)
{
    public double LoadMw { get; set; }

    public double ShuntMw { get; set; }
}

/// <summary>A line, a switch or a transformer's winding, in the terms of a <see cref="V1.Branch"/>.</summary>
internal sealed record RawBranch(int Line, int From, int To, double ReactancePu, double RatingMw, bool InService, double Tap = 1, double ShiftDeg = 0);

/// <param name="Id">Its name, after "DC ".</param>
/// <param name="From">The bus that sends.</param>
/// <param name="To">The bus that receives.</param>
/// <param name="SentMw">As the power flow schedules it.</param>
/// <param name="LossShare">At that flow.</param>
/// <param name="RatingMw">For a line that may run either way. Null where the file gives none.</param>
internal sealed record RawDcLine(string Id, int From, int To, double SentMw, double LossShare, double? RatingMw = null);

internal sealed record RawMachine(string Id, int Bus, bool InService, double OutputMw, double MinMw, double MaxMw, double RatingMva)
{
    /// <summary>The format's own default for PT, and negated for PB.</summary>
    public const double UnlimitedMw = 9999;

    // No turbine is this many times the size of its generator.
    private const double PlaceholderRatio = 5;

    /// <summary>Whether PT only stands for "no limit".</summary>
    public bool IsUnlimited => Math.Floor(MaxMw) is UnlimitedMw or >= 99_999
        || ((HasOwnRating || MaxMw >= UnlimitedMw) && MaxMw > PlaceholderRatio * Math.Max(RatingMva, OutputMw));

    /// <summary>False where MBASE is just the system's base, as many files leave it.</summary>
    public bool HasOwnRating { get; init; }

    /// <summary>BASLOD: with 1 its power cannot rise, with 2 it cannot move, and with 3 it cannot fall.</summary>
    public int BaseLoad { get; init; }

    public bool CanMove(bool up) => BaseLoad == 0 || BaseLoad == (up ? 3 : 1);

    public bool HasNoMinimum => MinMw <= -UnlimitedMw;

    public double UsableMaxMw => Math.Max(IsUnlimited ? Math.Max(RatingMva, OutputMw) : MaxMw, 0);

    /// <summary>Whether WMOD marks it as a wind machine, or as any other behind a converter.</summary>
    public bool IsRenewable { get; init; }
}
