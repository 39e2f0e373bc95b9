namespace Headroom.V1;

/// <summary>Everything found wrong with the user's input, one problem a line.</summary>
public sealed class InputException(IReadOnlyList<InputProblem> problems)
    : Exception(string.Join('\n', problems.Select(problem => problem.Describe())))
{
    public InputException(string file, string message)
        : this([new InputProblem { File = file, Message = message }])
    {
    }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
