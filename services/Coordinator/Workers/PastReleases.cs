using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using Headroom.Coordinator.Requests;
using Headroom.V1;

namespace Headroom.Coordinator.Workers;

/// <summary>The two releases whose workers state neither their release nor their vocabulary. Later ones do, so nothing here grows.</summary>
internal static partial class PastReleases
{
    public const string First = "0.1.0";
    public const string Second = "0.2.0";

    // Each message and enum of a stage's request, with the last of its numbers.
    private const string FirstTypes = """
        Branch 7, Bus 2, CommitmentRequest 6, CommitmentSettings 8, CopulaFit 2, Cost 6, CostPoint 2, Day 5, DayAheadForecast 6,
        DroopMode 1, FleetState 3, FlexibleResource 11, ForecastRequest 5, ForecastResult 2, FrequencyLimits 6, Generator 25,
        History 8, Infeed 2, MtdpError 5, MtdpMethod 1, MtdpPlane 5, MtdpRequest 3, MtdpResult 4, NadirBound 1, Network 4, Period 7,
        PeriodReserve 5, PeriodSchedule 3, PeriodVariation 4, Plant 5, PlantForecast 2, PlantKind 3, PowerSystem 8, ReserveRequest 6,
        ReserveResult 3, Schedule 1, SecondaryReserveStandard 5, Setpoint 9, SizingEvidence 7, SolverKind 1, StartupTier 2, Storage 6,
        Strategy 1, Timestamp 2, VariationInterval 2, VerificationRequest 6
        """;

    private const string SecondAdditions = """
        Bus 3, CommitmentRequest 9, ConstantsEntry 2, ContingencyGroup 2, Cost 8, FleetState 5, FlexibleResource 14, FlowInterface 4,
        FrequencyLimits 7, Generator 29, Governor 2, History 10, InterfaceBranch 2, MtdpPlane 6, Network 6, OperatingReserveStandard 1,
        PeriodReserve 6, Plant 10, PowerSystem 10, ReservePair 2, ReserveRequest 10, ResponseTrigger 2, SecondaryReserveStandard 7,
        Setpoint 10, Storage 7
        """;

    // The first release reads these, but does not secure against the trips that they imply: of a store, and of a branch that splits the network.
    private static readonly (string Type, int Number)[] HalfKnownToFirst =
        [(nameof(FlexibleResource), FlexibleResource.StorageFieldNumber), (nameof(Network), Network.OutageRatingFactorFieldNumber)];

    private static readonly ConcurrentDictionary<(string Release, string Stage), Vocabulary> Vocabularies = new();

    /// <summary>The first release numbered its algorithms, and the second hashed them.</summary>
    /// <returns>Empty for a worker that is of neither, and does not say.</returns>
    public static string ReleaseOf(string statedRelease, string algorithmVersion) =>
        statedRelease.Length > 0 ? statedRelease
        : CodeHash().IsMatch(algorithmVersion) ? Second
        : SerialNumber().IsMatch(algorithmVersion) ? First
        : "";

    /// <returns>Null for a later release. An unknown one is taken to know the least.</returns>
    public static Vocabulary? VocabularyOf(string release, string stage) =>
        release is "" or First or Second ? Vocabularies.GetOrAdd((release, stage), _ => Build(release, stage)) : null;

    private static Vocabulary Build(string release, string stage)
    {
        var lastNumbers = (release == Second ? $"{FirstTypes},{SecondAdditions}" : FirstTypes)
            .Split(',', StringSplitOptions.TrimEntries)
            .Select(entry => entry.Split(' '))
            .ToLookup(entry => entry[0], entry => int.Parse(entry[1], CultureInfo.InvariantCulture));
        var halfKnown = release != Second && stage is StageNames.Commitment or StageNames.Verification ? HalfKnownToFirst : [];
        return Vocabulary.Of(StageRequests.TypeOf(stage), Knows);

        bool Knows(IDescriptor type, int number) =>
            lastNumbers[type.Name].Any(last => number <= last) && !halfKnown.Contains((type.Name, number));
    }

    [GeneratedRegex("^[0-9a-f]{12}$")]
    private static partial Regex CodeHash();

    [GeneratedRegex("^[0-9]$")]
    private static partial Regex SerialNumber();
}
