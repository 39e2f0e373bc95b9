namespace Headroom.Grid.Input;

/// <summary>
/// Remembers the file and row of each message that was read, so that one set of rules serves files and API callers alike.
/// </summary>
/// <param name="source">Named in problems with messages that came from no row.</param>
/// <param name="fromFiles">Whether readers made the messages, and have reported the values that they could not read.</param>
internal sealed class Origins(Findings findings, string source, bool fromFiles)
{
    private readonly Dictionary<object, Place> places = new(ReferenceEqualityComparer.Instance);

    public bool FromFiles => fromFiles;

    public T From<T>(string file, int row, string prefix, T message)
        where T : class
    {
        places[message] = new Place(findings, file, row, prefix, fromFiles);
        return message;
    }

    /// <param name="message">What a problem is about.</param>
    /// <param name="path">How to name it if it came from no file, such as "generators[G10]".</param>
    public Place Of(object message, string path) =>
        places.TryGetValue(message, out var place) ? place : new Place(findings, source, 0, path.Length > 0 ? $"{path}." : "", fromFiles);
}
