using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Pypsa;

internal static class PypsaLinks
{
    private const int MostEnds = 10;

    public static void Add(PypsaModel model) => model.System.Links.Add(model.Active("links").Select(link => Of(link, model)));

    private static ControllableLink Of(PypsaComponent component, PypsaModel model)
    {
        RefuseTheRest(component);
        var (id, day, sizeMw) = (model.NewId(component.Name, "link"), model.Day, component.Size("p_nom"));
        var leastMw = Array.ConvertAll(component.Series("p_min_pu", 0), share => share * sizeMw);
        var mostMw = Array.ConvertAll(component.Series("p_max_pu", 1), share => share * sizeMw);
        foreach (var (t, mw) in component.Fixed("p_set").Index().Where(mw => !double.IsNaN(mw.Item)))
        {
            (leastMw[t], mostMw[t]) = (Math.Max(leastMw[t], mw), Math.Min(mostMw[t], mw));
        }

        var link = new ControllableLink
        {
            Id = id,
            FromBus = model.BusOf(component, "bus0"),
            ToBus = model.BusOf(component, "bus1"),
            MinMw = day.Vary($"{id}.min_mw", leastMw),
            MaxMw = day.Vary($"{id}.max_mw", mostMw),
            PricePerMwh = day.Vary($"{id}.price_per_mwh", model.PerHour(component, "marginal_cost")),
            Efficiency = component.Constant("efficiency", 1),
        };
        var (rampShare, initialMw) = (component.Constant("ramp_limit_up", double.NaN), component.Number("p_init", double.NaN));
        component.Refuse("ramp_limit_down", rampShare, "another ramp down than up");
        if (!double.IsNaN(rampShare))
        {
            component.Refuse("up_time_before", 1, "a time before together with ramps");
            link.RampMwPerMin = rampShare * sizeMw / day.PeriodMinutes;
        }

        if (!double.IsNaN(rampShare + initialMw))
        {
            link.InitialMw = initialMw;
        }

        return link;
    }

    private static void RefuseTheRest(PypsaComponent link)
    {
        link.Refuse("marginal_cost_quadratic", 0, "a quadratic cost");
        link.Refuse("ramp_limit_start_up", double.NaN, "a limit on starting");
        link.Refuse("ramp_limit_shut_down", double.NaN, "a limit on stopping");
        link.Refuse("delay", 0, "a delay");
        if (link.Flag("committable"))
        {
            link.Problem("committable", "is a link with commitment, which is not modelled");
        }

        foreach (var end in Enumerable.Range(2, MostEnds).Select(number => FormattableString.Invariant($"bus{number}")).Where(end => link.Text(end).Length > 0))
        {
            link.Problem(end, "is a link with more than two ends, which is not modelled");
        }
    }
}
