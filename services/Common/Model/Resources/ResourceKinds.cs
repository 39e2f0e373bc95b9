using Headroom.Grid.Columns;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>The list of the kinds of resource, and the view of all resources that follows from it.</summary>
internal static class ResourceKinds
{
    public static GeneratorDeclaration Generators { get; } = new();

    public static PlantDeclaration Plants { get; } = new();

    public static ServiceDeclaration Services { get; } = new();

    public static LinkDeclaration Links { get; } = new();

    /// <summary>In the order of a schedule's rows. Stored results count resources in this order, so a new kind goes last.</summary>
    public static IReadOnlyList<ResourceKind> All { get; } = [Generators, new FlexibleDeclaration(), Plants, Services, Links];

    /// <summary>The declared tables whose rows are no resources.</summary>
    public static IReadOnlyList<TableKind> Supporting { get; } =
    [
        new LoadDeclaration(), new FuelDeclaration(), new ReservoirDeclaration(), new GroupDeclaration(),
        new ReserveDeclaration(), new OfferDeclaration(), new RuleDeclaration(),
    ];

    public static IEnumerable<TableKind> Tables => All.Concat(Supporting);

    /// <summary>In the order in which a case's tables are read and reported.</summary>
    public static IEnumerable<ResourceKind> InReadingOrder => new ResourceKind[] { Generators, Plants }.Union(All);

    /// <summary>The lists of a period that hold the columns which vary in time.</summary>
    public static IEnumerable<(ResourceKind Kind, PeriodValues Values)> Varying =>
        All.SelectMany(kind => kind.Columns.Select(column => column.Varies).OfType<PeriodValues>(), (kind, values) => (kind, values));

    public static IEnumerable<Resource> Resources(this PowerSystem system) => All.SelectMany(kind => kind.In(system));

    public static IEnumerable<string> ResourceIds(this PowerSystem system) => system.Resources().Select(resource => resource.Id);

    /// <summary>Those of the resources that stand at a bus, and so can trip.</summary>
    public static IEnumerable<string> EquipmentIds(this PowerSystem system) =>
        system.Resources().Where(resource => resource.Bus is not null).Select(resource => resource.Id);

    /// <summary>Clears every column that this stage does not read.</summary>
    public static void KeepOnlyColumnsOf(this PowerSystem system, Stages stage)
    {
        foreach (var resource in system.Resources())
        {
            foreach (var column in resource.Kind.Columns.Where(column => !column.ReadBy.HasFlag(stage)))
            {
                column.Set(resource.Message, null);
            }
        }
    }

    /// <summary>In the order of <see cref="Resources"/>.</summary>
    public static IEnumerable<Setpoint> Setpoints(this PeriodSchedule period) => All.SelectMany(kind => kind.SetpointsIn(period));

    /// <param name="setpoints">One for each of the resources, which are all those of a system.</param>
    public static PeriodSchedule Scheduled(this IEnumerable<Resource> resources, IEnumerable<Setpoint> setpoints)
    {
        var period = new PeriodSchedule();
        foreach (var (resource, setpoint) in resources.Zip(setpoints))
        {
            resource.Kind.SetpointsIn(period).Add(setpoint);
        }

        return period;
    }
}
