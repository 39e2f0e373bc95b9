using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Grid.Input;

namespace Headroom.Grid.Columns;

/// <summary>The words in which a column of the resources <typeparamref name="T"/> is declared. Each gives the column with one more property.</summary>
internal sealed record ColumnOf<T>(string Name, ColumnGroup? Group) : Column(Name, FieldOf(Name, Group), Group)
    where T : IMessage, new()
{
    public ColumnOf<T> Unless(Func<Cells, bool> isWaived) => this with { IsWaived = isWaived };

    public ColumnOf<T> OrFrom(MachineModel model) => this with { ReplacedBy = model };

    public ColumnOf<T> NeededWhen(Func<Cells, bool> isNeeded, string reason) => this with { NeededSince = row => isNeeded(row) ? reason : null };

    public ColumnOf<T> IfBlank(double value) => IfBlank(_ => value);

    public ColumnOf<T> IfBlank(Func<Cells, double> value) => this with { Default = value };

    public ColumnOf<T> OneOf(params (string Word, Enum Value)[] choices) => this with { Choices = choices };

    public ColumnOf<T> NotNegative(Func<T, bool>? when = null) => Rule(when, (at, resource) => at.NotNegative(Name, Number(resource)));

    public ColumnOf<T> Positive(Func<T, bool>? when = null) => Rule(when, (at, resource) => at.Positive(Name, Number(resource)));

    public ColumnOf<T> Share() => Rule(when: null, (at, resource) => at.Share(Name, Number(resource))) with { IsShare = true };

    public ColumnOf<T> NotAbove(string limit, Func<T, bool>? when = null) =>
        Rule(when, (at, resource) => at.NotAbove(Name, Number(resource), limit, Number(resource, limit)));

    public ColumnOf<T> NotBelow(string limit, Func<T, bool>? when = null) =>
        Rule(when, (at, resource) => at.NotBelow(Name, Number(resource), limit, Number(resource, limit)));

    public ColumnOf<T> Must(Func<T, bool> holds, string rule) =>
        Rule(when: null, (at, resource) => at.Require(Name, Number(resource), holds(resource), $"must {rule}"));

    public ColumnOf<T> OfDynamics() => this with { IsOfDynamics = true };

    public ColumnOf<T> VariesWithForecast(string periodField) => this with { Varies = new PeriodValues(periodField, WithoutOutage: null) };

    public ColumnOf<T> VariesWithOutages(string periodField, Func<T, double> withoutOutage) =>
        this with { Varies = new PeriodValues(periodField, resource => withoutOutage((T)resource)) };

    public ColumnOf<T> MayVary() => this with { MayBeForecast = true };

    public ColumnOf<T> CarriesOver(Func<Handover<T>, double?> value) => this with { CarriedValue = handover => value(handover.As<T>()) };

    public ColumnOf<T> OnlyFor(Stages stages) => this with { ReadBy = stages };

    private static FieldDescriptor FieldOf(string name, ColumnGroup? group)
    {
        var resource = new T().Descriptor;
        return group is null ? resource.Fields[name] : resource.Fields[group.Field].MessageType.Fields[name[group.Prefix.Length..]];
    }

    private double Number(T resource) => (double)ValueIn(resource)!;

    private double Number(T resource, string field) => (double)HolderIn(resource)!.ValueOf(field)!;

    private ColumnOf<T> Rule(Func<T, bool>? when, Action<Place, T> check) => this with
    {
        Rules = Rules.Add((at, resource) =>
        {
            if (when?.Invoke((T)resource) != false)
            {
                check(at, (T)resource);
            }
        }),
    };
}
