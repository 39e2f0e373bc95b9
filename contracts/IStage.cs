using Google.Protobuf;

namespace Headroom.V1;

/// <summary>One stage's mathematics: a deterministic function from a message to a message.</summary>
public interface IStage<in TRequest, out TResult>
    where TRequest : IMessage
    where TResult : IMessage
{
    /// <summary>One of <see cref="StageNames"/>.</summary>
    string Name { get; }

    /// <summary>Part of the key of stored results: it must change whenever the same request could give another result.</summary>
    string AlgorithmVersion { get; }

    /// <exception cref="InputException">The request cannot be answered, and trying again will not help.</exception>
    TResult Run(TRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default);
}
