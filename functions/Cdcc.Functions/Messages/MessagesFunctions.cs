namespace Cdcc.Functions;

internal sealed class MessagesFunctions(Doors doors)
{
    private const string Service = "messages";

    [Function(nameof(MessagesHttp))]
    public Task MessagesHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(MessagesQueue))]
    public Task MessagesQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);
}
