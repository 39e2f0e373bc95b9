namespace Headroom.Grid.Psse;

/// <summary>What a DC power flow and the swing equation need of a PSS/E power flow case.</summary>
internal sealed record RawFile(string Name, double BaseMva, double NominalHz)
{
    public Dictionary<int, RawBus> Buses { get; } = [];

    public List<RawBranch> Branches { get; } = [];

    /// <summary>In the file's order, with those that are out of service.</summary>
    public List<RawMachine> Machines { get; } = [];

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

internal sealed record RawMachine(string Id, int Bus, bool InService, double OutputMw, double MinMw, double MaxMw, double RatingMva)
{
    /// <summary>The format's own default for PT, and negated for PB.</summary>
    public const double UnlimitedMw = 9999;

    public bool IsUnlimited => Math.Floor(MaxMw) is UnlimitedMw or >= 99_999;

    public bool HasNoMinimum => MinMw <= -UnlimitedMw;

    public double UsableMaxMw => Math.Max(IsUnlimited ? Math.Max(RatingMva, OutputMw) : MaxMw, 0);

    /// <summary>Whether WMOD marks it as a wind or other renewable machine.</summary>
    public bool IsRenewable { get; init; }
}
