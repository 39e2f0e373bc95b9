using Headroom.Grid.Imports;

namespace Headroom.Grid.Starter;

/// <summary>What a network file, of any format, gives to start a case from.</summary>
/// <param name="Format">As users know it, such as "MATPOWER".</param>
/// <param name="LoadMw">The load of the file's power flow, without shunts.</param>
internal sealed record StarterGrid(string Format, double LoadMw, IReadOnlyList<ImportedUnit> Units)
{
    public double NominalHz { get; init; } = 50;

    /// <summary>Which of <see cref="Files"/> is the network.</summary>
    public string NetworkFile { get; init; } = "network.m";

    /// <summary>Copied into the case as they are.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>Further keys of case.json.</summary>
    public Dictionary<string, string> Settings { get; } = [];

    public List<string> DataNotes { get; } = [];
}

/// <param name="Warnings">What was left out or changed.</param>
/// <param name="Assumptions">The limits, load and equipment that were assumed so that a first run succeeds, a sentence each.</param>
/// <param name="RunOptions">What that run needs beside the folder and the date.</param>
internal sealed record StarterSummary(IReadOnlyList<string> Warnings, IReadOnlyList<string> Assumptions, string RunOptions)
{
    /// <summary>The first day of a forecast that is the model's own. Null where the forecast is simulated.</summary>
    public string? OwnDate { get; init; }
}
