using Google.Protobuf.Reflection;
using Headroom.Grid.Cases;
using Headroom.Grid.Columns;
using Headroom.Grid.Resources;
using Headroom.Grid.Tests.Writing;
using Headroom.V1;

namespace Headroom.Grid.Tests.Resources;

/// <summary>Whatever the contracts gain must be declared, since nothing else would read, check or carry it.</summary>
public class DeclarationTests
{
    private static readonly string[] ListsOfNoResources = ["infeeds", "outfeeds", "contingency_groups", "shedding"];

    private static readonly string[] InTablesOfTheirOwn = ["Generator.cost_curve", "Generator.startup_tiers", "Generator.governor"];

    public static TheoryData<string> Kinds => [.. ResourceKinds.All.Select(kind => kind.List)];

    [Fact]
    public void Every_list_in_a_system_has_a_kind() =>
        Assert.Equal(Lists(PowerSystem.Descriptor).Except(ListsOfNoResources).Order(), ResourceKinds.Tables.Select(kind => kind.List).Order());

    [Fact]
    public void Every_list_of_setpoints_in_a_schedule_has_a_kind() =>
        Assert.Equal(Lists(PeriodSchedule.Descriptor), ResourceKinds.All.Select(kind => kind.List));

    // Only a benchmark instance gives plant_min_mw, so no table has a column for it. The figures name their own columns.
    [Fact]
    public void Every_list_of_a_period_belongs_to_a_column_that_varies() =>
        Assert.Equal(Lists(Period.Descriptor).Except(["plant_min_mw", "figures"]).Order(), ResourceKinds.Varying.Select(list => list.Values.Field).Order());

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_field_of_a_resource_has_one_column(string list)
    {
        var kind = Kind(list);

        Assert.Equal(Leaves(kind.NewMessage().Descriptor).Order(), kind.Columns.Select(column => NameOf(column.Field)).Order());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_kind_reads_the_lists_that_bear_its_name(string list)
    {
        var (kind, system, period) = (Kind(list), new PowerSystem(), new PeriodSchedule());
        var message = kind.NewMessage();

        kind.AddTo(system, message);

        Assert.Same(message, Assert.Single(system.Resources()).Message);
        Assert.Same(period.ValueOf(list), kind.SetpointsIn(period));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_number_must_be_finite(string list)
    {
        var kind = Kind(list);
        var cases = Enumerable.Range(0, 40).Select(seed => new RandomCase(seed).Make()).ToList();
        foreach (var column in kind.Columns.Where(column => column.Field.FieldType == FieldType.Double))
        {
            bool States(Resource resource) => column.ValueIn(resource.Message) is not null;
            var source = cases.First(each => kind.In(each.System).Any(States)).Clone();
            var resource = kind.In(source.System).First(States);

            column.Set(resource.Message, double.PositiveInfinity);

            var problems = Assert.Throws<InputException>(() => CaseValidator.Validate(source)).Problems;
            Assert.Contains($"{list}[{resource.Id}].{column.Name}", problems.Select(problem => problem.Column));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_initial_figure_carries_over_and_does_not_repeat_the_training(string list)
    {
        var columns = Kind(list).Columns;
        var carried = columns.Where(column => column.CarriedValue is not null).ToList();

        Assert.Equal(columns.Where(column => column.Name.StartsWith("initial_", StringComparison.Ordinal)), carried);
        Assert.DoesNotContain(carried, column => column.ReadBy.HasFlag(Stages.Mtdp));
    }

    private static ResourceKind Kind(string list) => ResourceKinds.All.Single(kind => kind.List == list);

    private static IEnumerable<string> Lists(MessageDescriptor message) =>
        message.Fields.InFieldNumberOrder().OfCases().Where(field => field.IsRepeated).Select(field => field.Name);

    private static string NameOf(FieldDescriptor field) => $"{field.ContainingType.Name}.{field.Name}";

    private static IEnumerable<string> Leaves(MessageDescriptor message) => message.Fields.InFieldNumberOrder().OfCases()
        .Where(field => !InTablesOfTheirOwn.Contains(NameOf(field)))
        .SelectMany(field => field.FieldType == FieldType.Message ? Leaves(field.MessageType) : [NameOf(field)]);
}
