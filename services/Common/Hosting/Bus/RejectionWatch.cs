using MassTransit;
using PublishException = RabbitMQ.Client.Exceptions.PublishException;

namespace Headroom.Hosting.Bus;

/// <summary>
/// Ends the attempt to publish a message once the broker has rejected it. MassTransit would repeat it for as long as it is
/// allowed, and every other subscriber would get each copy.
/// </summary>
internal sealed class RejectionWatch(Guid messageId, CancellationTokenSource attempt) : IPublishObserver
{
    public bool Rejected { get; private set; }

    public Task PrePublish<T>(PublishContext<T> context)
        where T : class => Task.CompletedTask;

    public Task PostPublish<T>(PublishContext<T> context)
        where T : class => Task.CompletedTask;

    public Task PublishFault<T>(PublishContext<T> context, Exception exception)
        where T : class
    {
        if (context.MessageId != messageId || exception.GetBaseException() is not PublishException)
        {
            return Task.CompletedTask;
        }

        Rejected = true;
        return attempt.CancelAsync();
    }
}
