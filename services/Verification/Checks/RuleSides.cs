using Headroom.Grid;
using Headroom.Grid.Language;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>A figure, and how far the rounding of the schedule could have moved it.</summary>
internal readonly record struct Rounded(double Value, double Error = 0)
{
    public static Rounded Sum(IEnumerable<Rounded> parts) => parts.Aggregate(default(Rounded), (sum, part) => sum.With('+', part));

    public Rounded With(char sign, Rounded other) => sign switch
    {
        '+' => new(Value + other.Value, Error + other.Error),
        '-' => new(Value - other.Value, Error + other.Error),
        '*' => new(Value * other.Value, (Error * Math.Abs(other.Value)) + (other.Error * Math.Abs(Value))),
        _ => new(Value / other.Value, Error / Math.Abs(other.Value)),
    };
}

/// <summary>Works out the sides of a rule from a schedule's figures in one period.</summary>
/// <param name="lost">The ids that the terms leave out.</param>
/// <param name="lossMw">What the word "loss" stands for.</param>
internal sealed class RuleSides(Audit audit, Members members, int t, ICollection<string> lost, Rounded lossMw)
{
    /// <summary>Each start counts as this many. Over a day, that undoes the period's length.</summary>
    public double PerStart { get; init; } = 1;

    public static Rounded PowerMw(Member member, PeriodSchedule period) =>
        new(member.Resource.Injections(member.In(period)).Sum(injection => injection.Mw), member.In(period).PowerMw == 0 ? 0 : Tolerance.Mw);

    /// <summary>The value that an expression would have if every input and term were 0, unless it is divided by.</summary>
    public static double WithoutTerms(Expression expression) => expression switch
    {
        Number number => number.Value,
        Operation { Sign: '/' } quotient when quotient.Right.Parts().Any(part => part is Word or Term) => 0,
        Operation operation => new Rounded(WithoutTerms(operation.Left)).With(operation.Sign, new Rounded(WithoutTerms(operation.Right))).Value,
        _ => 0,
    };

    public bool Holds(Comparison condition)
    {
        var difference = Of(condition.Difference).Value;
        var order = Math.Abs(difference) <= Tolerance.Arithmetic ? '=' : difference < 0 ? '<' : '>';

        // A condition that cannot be worked out must not switch its rule off.
        return !double.IsFinite(difference) || condition.Relation.Contains(order, StringComparison.Ordinal);
    }

    public Rounded Of(Expression expression) => expression switch
    {
        Number number => new(number.Value),
        Operation operation => Of(operation.Left).With(operation.Sign, Of(operation.Right)),
        Word { Text: Word.Loss } => lossMw,
        Word { Text: Word.Load } => new(audit.Day.Periods[t].LoadMw),
        Word { Text: Word.Hour } => new(HourOf(audit.Day.Local(audit.Day.Periods[t].Start))),
        Word input => new(audit.Day.Periods[t].Figures.TryGetValue(input.Text, out var value) ? value : Standing(input.Text)),
        Term { Function: Term.Flow } flow => new(
            audit.Result.Flows.FirstOrDefault(line => line.Branch == flow.Arguments[0].Text)?.FlowMw[t] ?? double.NaN,
            Tolerance.OfSum(audit.Injections(t).Select(injection => injection.Mw))),
        Term term => Rounded.Sum((term.Subject is null ? members.All : members.Of(term.Subject.Text))
            .Where(member => !lost.Contains(member.Resource.Id))
            .Select(member => Part(term, member).With('*', new Rounded(member.Weight)))),
        _ => new(double.NaN),
    };

    private static double HourOf(NodaTime.ZonedDateTime time) => time.Hour + (time.Minute / 60.0);

    private static Rounded Written(double mw) => new(mw, mw == 0 ? 0 : Tolerance.Mw);

    private static double HeldMw(Setpoint setpoint, string product) => product switch
    {
        "primary_up" => setpoint.PrimaryUpMw,
        "primary_down" => setpoint.PrimaryDownMw,
        "secondary_up" => setpoint.SecondaryUpMw,
        "secondary_down" => setpoint.SecondaryDownMw,
        "operating_up" => setpoint.OperatingUpMw,
        "operating_down" => setpoint.OperatingDownMw,
        _ => setpoint.AwardsMw.GetValueOrDefault(product),
    };

    private double Standing(string input) => audit.Varying.Standing(input) ?? double.NaN;

    private Rounded Part(Term term, Member member)
    {
        var setpoint = member.In(audit.Periods[t]);
        double Value() => member.Kind.RuleTerm(audit, term.Function, member.Index, t);
        return term.Function switch
        {
            "power" => PowerMw(member, audit.Periods[t]),
            Term.Reserve => Written(HeldMw(setpoint, term.Arguments[0].Text)),
            "starts" => new(PerStart * Value()),
            "on" or Term.Available => new(Value()),
            "inertia" => new(Value(), setpoint.VirtualInertiaMws > 0 ? Tolerance.Mw : 0),

            // No real unit emits two tonnes for a further MWh.
            "emissions" => new(Value(), setpoint.On ? 2 * Tolerance.Mw : 0),
            _ => new(Value(), setpoint.PowerMw == 0 ? 0 : Tolerance.Mw),
        };
    }
}
