using System.Runtime.InteropServices;
using Headroom.Grid.Frequency.Blocks;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>A governor model as readers, rules and the simulator see it.</summary>
internal abstract class GovernorModel(string name, Constant[] recordFields)
{
    public string Name { get; } = name;

    /// <summary>The fields of its .dyr record.</summary>
    public IReadOnlyList<Constant> RecordFields { get; } = recordFields;

    public IReadOnlyList<Constant> Constants { get; } = [.. recordFields.Where(field => field.Kind != ConstantKind.Unused)];

    public abstract PrimeMover PrimeMover { get; }

    public abstract Characteristic Describe(ConstantValues constants);

    /// <summary>One machine's blocks for this time step, as one number for each signal.</summary>
    public abstract double[] Coefficients(ConstantValues constants, double stepS);

    public abstract TResult Accept<TResult>(IGovernorVisitor<TResult> visitor);
}

/// <param name="name">As in a .dyr file.</param>
/// <param name="hasDeadbands">For the variant whose record goes on with an upper and a lower deadband, and then the turbine's rating unless it has one.</param>
internal sealed class GovernorModel<T>(string name, bool hasDeadbands = false) : GovernorModel(name, hasDeadbands ? WithDeadbands(T.Constants) : T.Constants)
    where T : unmanaged, IGovernor<T>
{
    public override PrimeMover PrimeMover => T.PrimeMover;

    public override Characteristic Describe(ConstantValues constants)
    {
        var described = T.Describe(constants);
        var (above, below) = (Math.Abs(constants["dbH"]), Math.Abs(constants["dbL"]));
        return !hasDeadbands ? described : described with
        {
            BaseMw = constants["Trate"],
            Deadband = Math.Max(described.Deadband, Math.Max(above, below)),
            Remark = described.Remark ?? (above == below ? null : "the wider of dbH and dbL is taken for both"),
        };
    }

    public override double[] Coefficients(ConstantValues constants, double stepS)
    {
        var governor = T.Create(constants, stepS);
        var signals = MemoryMarshal.Cast<T, Signal>(new ReadOnlySpan<T>(in governor));
        return Array.ConvertAll(signals.ToArray(), signal => signal[0]);
    }

    public override TResult Accept<TResult>(IGovernorVisitor<TResult> visitor) => visitor.Visit<T>();

    private static Constant[] WithDeadbands(Constant[] own) =>
        [.. own.UnionBy([new("dbH"), new("dbL"), new("Trate", ConstantKind.NotNegative)], constant => constant.Name)];
}
