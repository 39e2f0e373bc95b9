using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Grid.Columns;

/// <summary>One resource as it passes from a schedule to the plan that follows.</summary>
/// <param name="Before">The resource as the schedule had it.</param>
/// <param name="Next">The resource as the next plan has it.</param>
/// <param name="Setpoints">What it did between the two. With none, the next plan starts where the schedule did.</param>
/// <param name="WithinDay">The next plan is for the rest of the same day.</param>
internal sealed record Handover<T>(T Before, T Next, IReadOnlyList<Setpoint> Setpoints, double PeriodHours, bool WithinDay)
    where T : IMessage
{
    public Handover<TKind> As<TKind>()
        where TKind : IMessage => new((TKind)(IMessage)Before, (TKind)(IMessage)Next, Setpoints, PeriodHours, WithinDay);
}
