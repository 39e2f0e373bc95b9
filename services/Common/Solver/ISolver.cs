namespace Headroom.Solver;

/// <summary>A solver back end. Each solve uses one thread, and several may run at once.</summary>
public interface ISolver
{
    /// <summary>Cancelling ends the search promptly and returns the best solution so far.</summary>
    Solution Solve(LinearModel model, MipOptions options, CancellationToken cancellation);

    IRelaxation Relax(LinearModel model);

    /// <summary>The same for a model that a search will solve very many times, with small changes.</summary>
    IRelaxation RelaxForSearch(LinearModel model) => Relax(model);
}

/// <summary>
/// A model's linear relaxation, solved again from its last basis. Variables added or fixed in the model follow, as do rows;
/// changes made here do not reach the model.
/// </summary>
public interface IRelaxation : IDisposable
{
    void SetBounds(Variable variable, double lower, double upper);

    void SetBounds(Row row, double lower, double upper);

    void SetCost(Variable variable, double cost);

    void SetCoefficient(Row row, Variable variable, double coefficient);

    Solution Solve(CancellationToken cancellation);

    /// <summary>Like <see cref="Solve(CancellationToken)"/>, but an optimum above the cutoff counts as infeasible, which is often seen early.</summary>
    Solution SolveBelow(double cutoff, CancellationToken cancellation) => Solve(cancellation).UnlessAbove(cutoff);

    /// <summary>Where the last solve ended; null if this relaxation cannot start from a basis.</summary>
    Basis? SaveBasis() => null;

    /// <summary>A hint for the next solve: a basis that a relaxation of this kind saved for this model, even before the model grew.</summary>
    void StartFrom(Basis basis)
    {
    }

    /// <summary>
    /// A hint before the first solve: without these rows the model falls apart into small blocks, whose solutions are a good start.
    /// </summary>
    void StartFromBlocks(Range couplingRows, int threads, CancellationToken cancellation)
    {
    }
}
