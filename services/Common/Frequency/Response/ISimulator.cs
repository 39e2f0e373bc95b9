using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>One way to solve the swing equation. <see cref="FrequencySimulator"/> says what each member gives.</summary>
internal interface ISimulator
{
    double[] NadirDeviationsHz(IReadOnlyList<FleetState> states, IReadOnlyList<double> lossesMw);

    double[] MtdpMw(IReadOnlyList<FleetState> states);

    MtdpPlane Tangent(FleetState state);

    IReadOnlyList<(double TimeS, double DeviationHz)> Curve(FleetState state, double lossMw, double durationS);
}
