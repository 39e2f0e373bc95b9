using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Reserve.Regression;

/// <summary>The default sizing of secondary reserve for a history that shows the imbalance, and so the whole need.</summary>
internal sealed class ImbalanceMethod : ISizingMethod
{
    private readonly ReserveProduct product;
    private readonly SurplusModel model;

    /// <exception cref="InputException">The history is too short.</exception>
    public ImbalanceMethod(UsableHistory history, DayAheadForecast? forecast, ReserveProduct product, CancellationToken cancellation)
    {
        this.product = product;
        var standard = history.Standard;
        var known = history.Rows.StartUnixS.Zip(SizingInputs.ImbalanceMw(history.Rows)).Where(row => double.IsFinite(row.Second)).ToList();
        if (history.Shortage("imbalance_mw", known.Count) is { } shortage)
        {
            throw new InputException([shortage]);
        }

        var slots = new Slots(known, history.IntervalS, history.Day);
        model = new SurplusModel(slots, forecast, cancellation)
        {
            ToleratedMw = standard.A2LimitMw,
            PromisedRate = 1 - standard.Confidence,
            RadiusMw = standard.HasRadiusMw ? standard.RadiusMw : null,
        };
    }

    public Requirement[] Size(Direction direction, CancellationToken cancellation) => model.Size(direction, product, cancellation);
}
