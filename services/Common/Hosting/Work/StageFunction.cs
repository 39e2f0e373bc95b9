using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Hosting.Work;

/// <summary>A stage with its types erased, so that one consumer serves them all.</summary>
internal sealed record StageFunction(
    string Name, string AlgorithmVersion, Vocabulary Vocabulary, Func<byte[], IProgress<StageProgress>, CancellationToken, byte[]> Run)
{
    public static StageFunction Of<TRequest, TResult>(IStage<TRequest, TResult> stage)
        where TRequest : IMessage<TRequest>, new()
        where TResult : IMessage
    {
        var parser = new MessageParser<TRequest>(() => new TRequest());
        return new(stage.Name, stage.AlgorithmVersion, Vocabulary.Of(new TRequest().Descriptor), (bytes, progress, cancellation) =>
        {
            var request = parser.ParseFrom(bytes);
            Vocabulary.RefuseUnknown(request);
            return stage.Run(request, progress, cancellation).ToByteArray();
        });
    }

    /// <summary>A stage computes for minutes, so it must not hold one of the pool's threads.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> compute, CancellationToken cancellation) =>
        Task.Factory.StartNew(compute, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
