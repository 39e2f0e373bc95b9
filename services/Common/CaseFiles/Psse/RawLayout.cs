namespace Headroom.Grid.Psse;

/// <summary>The fields of each kind of record in one version of the format, as far as any is read.</summary>
internal sealed class RawLayout(int version)
{
    public const int FirstVersion = 32;
    public const int LastVersion = 35;

    public static string[] Header { get; } = Names("IC SBASE REV XFRRAT NXFRAT BASFRQ");

    public static string[] Bus { get; } = Names("I NAME BASKV IDE");

    public static string[] FixedShunt { get; } = Names("I ID STATUS GL");

    public static string[] Switch { get; } = Names($"I J CKT X {Ratings(12)} STAT");

    public static string[] Transformer { get; } = Names("I J K CKT CW CZ CM MAG1 MAG2 NMETR NAME STAT");

    public static string[] Impedances { get; } = Names("R1-2 X1-2 SBASE1-2 R2-3 X2-3 SBASE2-3 R3-1 X3-1 SBASE3-1");

    public static string[] Area { get; } = Names("I ISW PDES PTOL ARNAME beyond");

    /// <summary>The sections between the DC lines and the substations, and whether leaving each out can change a flow or the frequency.</summary>
    public static (string Name, bool Matters)[] LaterSections { get; } =
    [
        ("impedance correction tables", true), ("multi-terminal DC lines", true), ("multi-section line groups", false), ("zones", false),
        ("inter-area transfers", false), ("owners", false), ("FACTS devices", true), ("switched shunts", false), ("GNE devices", true),
        ("induction machines", true),
    ];

    public bool HasSwitches => version >= 34;

    public string[] Load { get; } = Names("I ID STATUS AREA ZONE PL QL IP IQ YP YQ OWNER SCALE INTRPT" + (version >= 34 ? " DGENP DGENQ DGENF" : ""));

    public string[] Machine { get; } = Names(version >= 35
        ? "I ID PG QG QT QB VS IREG NREG MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB BASLOD O1 F1 O2 F2 O3 F3 O4 F4 WMOD"
        : "I ID PG QG QT QB VS IREG MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB O1 F1 O2 F2 O3 F3 O4 F4 WMOD");

    public string[] Branch { get; } = Names($"I J CKT R X B {(version >= 34 ? $"NAME {Ratings(12)}" : "RATEA RATEB RATEC")} GI BI GJ BJ ST");

    public string BranchRating => version >= 34 ? "RATE1" : "RATEA";

    public string[] Winding(int number) => Names($"WINDV{number} NOMV{number} ANG{number} {(version >= 34 ? $"RATE{number}-1" : $"RATA{number}")}");

    private static string Ratings(int count) => string.Join(' ', Enumerable.Range(1, count).Select(number => $"RATE{number}"));

    public static string[] Names(string names) => names.Split(' ');
}
