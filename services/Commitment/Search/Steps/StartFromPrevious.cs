using Headroom.Commitment.Decomposition;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Tries the commitment of an earlier plan, changed only as far as the minimum times require.</summary>
internal sealed class StartFromPrevious() : NamedStep("start_from_previous", "starting from the previous schedule")
{
    protected override bool Applies(SearchState state) => state.Problem.Horizon.PreviousPeriods.Count > 0 && state.Fractional is not null;

    protected override void Work(SearchState state)
    {
        var (problem, previous) = (state.Problem, state.Problem.Horizon.PreviousPeriods);
        double[][] shares = [.. state.Fractional!.On.Select((relaxedOn, t) =>
            t < previous.Count ? Array.ConvertAll(problem.Units, unit => unit.View.SetpointIn(previous[t]).On ? 1.0 : 0) : relaxedOn)];
        if (MinimumTimeRounding.Nearest(problem, shares, state.Searching) is not { } on)
        {
            return;
        }

        var twoWay = Array.FindAll(problem.Resources, resource => state.Day.Periods[0].Terms.Resources[resource.Index].Injecting is not null);
        bool[][] injecting = [.. previous.Select(period => Array.ConvertAll(twoWay, resource => resource.View.SetpointIn(period).PowerMw > 0))];
        state.Incumbent.Offer(state.Dispatcher.Secure(on, injecting));
    }
}
