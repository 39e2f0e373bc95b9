using Headroom.Solver;

namespace Headroom.Commitment.Requirements;

/// <summary>How far a cut has been loosened, having been found to forbid what is secure. Every model of its period shares it.</summary>
internal sealed class Lift
{
    public double Mw { get; private set; }

    public void Raise(double mw) => Mw += Math.Max(mw, 0);
}

/// <summary>Lifts as fixed variables of one model, so that they reach rows that are already in a live LP.</summary>
internal sealed class LiftVariables(LinearModel model)
{
    private readonly OrderedDictionary<Lift, Variable> variables = [];

    public Variable Of(Lift lift)
    {
        if (!variables.TryGetValue(lift, out var variable))
        {
            variable = model.Continuous(lift.Mw, lift.Mw);
            variables.Add(lift, variable);
        }

        return variable;
    }

    public void Follow()
    {
        foreach (var (lift, variable) in variables.Where(entry => model[entry.Value].Upper != entry.Key.Mw))
        {
            model.Fix(variable, lift.Mw);
        }
    }
}
