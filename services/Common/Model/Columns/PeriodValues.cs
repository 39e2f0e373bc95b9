using Google.Protobuf;
using Google.Protobuf.Collections;
using Headroom.V1;

namespace Headroom.Grid.Columns;

/// <summary>Where a period keeps the values of a column that varies in time, one for each resource of the kind.</summary>
/// <param name="Field">The list's name in <see cref="Period"/>.</param>
/// <param name="WithoutOutage">A resource's value where outages set the list, which is empty if there are none. Null where the forecast sets it.</param>
internal sealed record PeriodValues(string Field, Func<IMessage, double>? WithoutOutage)
{
    public bool FollowsOutages => WithoutOutage is not null;

    public RepeatedField<double> In(Period period) => (RepeatedField<double>)period.ValueOf(Field)!;
}
