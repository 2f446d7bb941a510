"""`anselme serve` as a game uses it, through the example client. serve.spec.ts runs this in an empty folder."""

import json
import os
import shutil
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from anselme import Anselme, AnselmeError

STORY = """\
:price = 3
speaker:"Ada" #
	| Héllo 😀
	| Buy?
*| Yes
	persist("gold", 10) -= price
	| Sold
*| No
"""


def setUpModule():
    global server
    Path("story.ans").write_text(STORY, encoding="utf-8")
    Path("other.ans").write_text("| Elsewhere\n")
    subprocess.run(["anselme", "compile", "story.ans"], check=True, capture_output=True)
    server = Anselme("story.ansc", "--seed", "1")
    unittest.addModuleCleanup(server.__exit__)


def texts(event):
    return [line["text"] for line in event.get("lines") or event["choices"]]


class Serve(unittest.TestCase):
    def setUp(self):
        self.root = server.createState(history=5)

    def function(self, name, parameters, fn, **options):
        server.function(name, parameters, fn, state=self.root, **options)

    def eval(self, code, **options):
        return server.eval(state=self.root, code=code, **options)

    def started(self, **what):
        state = server.branch(state=self.root)
        server.run(state=state, **what)
        return state

    def at_menu(self):
        state = self.started()
        server.step(state=state)
        server.step(state=state)
        return state

    def refusal(self, method, **params):
        with self.assertRaises(AnselmeError) as caught:
            server.request(method, {"state": self.root, **params})
        return caught.exception

    def test_plays_merges_saves_and_loads(self):
        state = self.started(tags={"mood": "calm"})
        line = server.step(state=state)["lines"][0]
        self.assertEqual(line["parts"], [{"text": "Héllo 😀", "tags": {"speaker": "Ada", "mood": "calm"}}])
        self.assertIsInstance(line["id"], str)
        self.assertEqual([len(group) for group in server.groupBy(state=state, tag="speaker")], [2])
        self.assertEqual(texts(server.step(state=state)), ["Yes", "No"])
        self.assertEqual(self.refusal("choose", state=state, index=2).code, -32602)
        server.choose(state=state, index=0)
        self.assertEqual(texts(server.step(state=state)), ["Sold"])
        self.assertEqual(server.step(state=state), {"type": "return", "value": None})
        self.assertEqual(server.persisted(state=self.root), {})
        server.merge(state=state)
        later = server.createState()
        server.load(state=later, bytes=server.save(state=self.root))
        self.assertEqual(server.persisted(state=later), {"gold": 7})

    def test_restores_a_snapshot_in_another_process(self):
        saved = server.snapshot(state=self.at_menu())
        with Anselme("story.ansc") as other:
            state = other.restore(bytes=saved)
            info = other.info(state=state)
            self.assertEqual((info["parent"], texts(info["current"])), (0, ["Yes", "No"]))
            other.choose(state=state, index=0)
            self.assertEqual(texts(other.step(state=state)), ["Sold"])
        self.assertEqual(other.process.returncode, 0)

    def test_rewinds_interrupts_and_drops(self):
        state = self.at_menu()
        server.rewind(state=state)
        self.assertEqual(server.info(state=state)["current"]["type"], "text")
        server.interrupt(state=state, program="other.ans")
        self.assertEqual(texts(server.step(state=state)), ["Elsewhere"])
        server.interrupt(state=state)
        self.assertEqual(server.info(state=state)["status"], "inactive")
        server.drop(state=state)
        self.assertIn("no state", str(self.refusal("info", state=state)))

    def test_reaches_the_paused_script(self):
        state = self.started()
        server.step(state=state)
        self.assertTrue(server.definedLocal(state=state, name="price"))
        self.assertFalse(server.defined(state=state, name="price"))
        server.defineLocal(state=state, name="price", value=8)
        self.assertEqual(server.evalLocal(state=state, code="price"), 8)

    def test_a_budget_and_a_limit_stop_an_endless_loop(self):
        self.root = server.createState(limits={"instructions": 10000})
        state = self.started(code="while($true, $1)")
        self.assertEqual(server.step(state=state, budget=100), {"type": "pause"})
        self.assertIn("limits.instructions", server.step(state=state)["error"]["message"])

    def test_calls_back_from_a_script_and_from_eval(self):
        self.function("total", "(first::is number, ...)", lambda *numbers: sum(numbers))
        self.function("shake", "(force=2)", lambda force: {"$emit": "shake", "data": [force]})
        state = self.started(code="shake!\n| {total(1, 2, 3)}")
        self.assertEqual(server.step(state=state), {"type": "custom", "name": "shake", "data": [2]})
        self.assertEqual(texts(server.step(state=state)), ["6"])
        self.assertEqual(self.eval("[1, 2]!map(total)"), [1, 2])

    def test_a_callback_makes_requests_that_call_back(self):
        self.function("factorial", "(n)", lambda n: n * self.eval(f"factorial({n - 1})") if n else 1)
        self.assertEqual(self.eval("factorial(5)"), 120)

    def test_a_callback_that_fails_is_a_script_error(self):
        self.function("divide", "(n)", lambda n: 1 // n)
        error = server.step(state=self.started(code="\ndivide(0)", file="a.ans"))["error"]
        self.assertRegex(error["message"], '^"divide" failed: .*by zero')
        self.assertEqual((error["trace"][0]["file"], error["trace"][0]["line"]), ("a.ans", 2))

    def test_an_async_callback_holds_only_its_script(self):
        self.function("walk", "()", None, **{"async": True})
        state = self.started(code="| Arrived at {walk!}")
        server.send(id="step", method="step", params={"state": state})
        call, response = server.receive(), server.receive()
        self.assertEqual((call["params"]["state"], response["result"]), (state, {"type": "pause"}))
        self.assertEqual(server.step(state=state), {"type": "pause"})
        self.assertEqual(self.eval("1 + 1"), 2)
        server.send(id=call["id"], result="the inn")
        self.assertEqual(texts(server.step(state=state)), ["Arrived at the inn"])

    def test_a_batch_keeps_its_order_across_a_callback(self):
        self.function("f", "()", None)
        state = self.started(code="| {f!}")
        steps = [{"jsonrpc": "2.0", "id": i, "method": "step", "params": {"state": state}} for i in (1, 2)]
        print(json.dumps(steps), file=server.process.stdin, flush=True)
        # Without a result, as Lua would write nil.
        server.send(id=server.receive()["id"])
        first, second = (response["result"] for response in server.receive())
        self.assertEqual((texts(first), second["type"]), (["()"], "return"))

    def test_asks_about_a_conflict(self):
        server.handlers["conflict"] = lambda name, base, own, parent: own + parent - base
        self.eval(":@gold = 10")
        branches = [server.branch(state=self.root, onConflict=True) for _ in range(2)]
        for state in branches:
            server.eval(state=state, code="gold += 1")
        for state in branches:
            server.merge(state=state)
        self.assertEqual(self.eval("gold"), 12)

    def test_notifies_of_changes_and_prints(self):
        heard = []
        server.handlers["changed"] = server.handlers["print"] = lambda **params: heard.append(params)
        watch = server.watch(state=self.root, name="hp")
        self.eval(':@hp = 3; print("ouch")')
        server.unwatch(watch=watch)
        self.eval("hp = 2")
        self.assertEqual(heard, [{"watch": watch, "name": "hp", "value": 3, "previous": None}, {"text": "ouch"}])

    def test_the_clock_holds_a_script_and_runs_timers(self):
        self.function("who", "()", lambda: "Ada")
        state = self.started(code="after(1)\n\t| {who!} coughs\nwait(2)\n| Done")
        self.assertEqual(server.step(state=state)["name"], "wait")
        [bark] = server.update(state=self.root, seconds=1.5)
        self.assertEqual((texts(bark), bark["state"]), (["Ada coughs"], state))
        self.assertEqual(server.info(state=state)["timeLeft"], 0.5)
        server.update(state=self.root, seconds=0.5)
        self.assertEqual(texts(server.step(state=state)), ["Done"])

    def test_a_menu_runs_out_of_time(self):
        state = self.started(code="menu!\n\ttime limit(1)\n\t\t*| Stay\n\t\tonce choice(| Freeze)")
        self.assertEqual(texts(server.step(state=state)), ["Stay", "Freeze"])
        self.assertEqual(server.update(state=self.root, seconds=1), [{"type": "timeout", "index": 1, "state": state}])
        self.assertEqual(texts(server.step(state=state)), ["Stay"])

    def test_a_dropped_state_leaves_no_timer(self):
        state = self.started(code="every(1)\n\t| Tick\nwait(9)")
        server.step(state=state)
        self.assertEqual(len(server.update(state=self.root, seconds=1)), 1)
        server.drop(state=state)
        self.assertEqual(server.update(state=self.root, seconds=1), [])

    def test_values_come_back_as_they_went(self):
        for code in ['[1/0, -1/0, 0/0, (), "é"]', '{"$handle":1, "$emit":{"$object":2}}', '{"__proto__":{a:[#gate]}}']:
            server.define(state=self.root, name="back", value=self.eval(code))
            self.assertIs(self.eval(f"back == {code}"), True, code)

    def test_a_handle_keeps_its_value_until_it_is_released(self):
        bag = self.eval(":@bag = *[1]; bag", raw=True)
        server.define(state=self.root, name="same", value=bag)
        self.eval("same!insert(bag)")
        self.assertEqual(server.toJS(state=self.root, value=bag), [1, "*[...]"])
        copy = server.deserialize(state=self.root, bytes=server.serialize(state=self.root, value=bag), raw=True)
        self.assertEqual(server.format(state=self.root, value=copy), "*[1, *[...]]")
        server.release(handles=[bag["$handle"]])
        self.assertIn("no handle", str(self.refusal("format", value=bag)))

    def test_refuses_a_value_that_json_would_blow_up(self):
        for grown in ["[t, t]", "[t]"]:
            error = self.refusal("eval", code=f":t = []; for(:i, range(600), $t = {grown}); t")
            self.assertIn("too large or too deep", str(error))

    def test_errors_have_their_name_and_place(self):
        self.assertEqual(self.refusal("eval", code="1 + (").data["diagnostics"][0]["line"], 1)
        self.assertEqual(self.refusal("eval", code="nope").data["name"], "ScriptError")
        self.assertEqual(self.refusal("load", bytes="AAAA").data["name"], "SnapshotError")


class Client(unittest.TestCase):
    """Each of these could leave a client waiting for ever."""

    def setUp(self):
        self.story = Anselme("story.ansc")
        self.addCleanup(self.story.close)

    def test_a_listener_and_an_async_function_make_requests(self):
        story, heard = self.story, []
        story.handlers["changed"] = lambda **_: heard.append(story.eval(code="1 + 1"))
        story.function("walk", "()", lambda: story.eval(code='"the inn"'), **{"async": True})
        story.watch(name="hp")
        story.run(code=":@hp = 3\n| At {walk!}")
        self.assertEqual(story.step(), {"type": "pause"})
        self.assertEqual((texts(story.step()), heard), (["At the inn"], [2]))

    def test_a_listener_that_raises_leaves_the_client_usable(self):
        self.story.handlers["print"] = lambda text: 1 // 0
        self.story.function("f", "()", lambda: 1)
        self.assertRaises(ZeroDivisionError, self.story.eval, code="print(1); f!")
        self.assertEqual(self.story.eval(code="2"), 2)
        self.assertEqual(self.story.responses, {})

    def test_an_interrupted_function_still_answers(self):
        self.story.function("quit", "()", sys.exit)
        self.story.run(code="quit!")
        self.assertRaises(SystemExit, self.story.step)
        self.story.eval(code="1")
        self.assertEqual(self.story.info()["active"], False)

    def test_a_missing_handler_fails_a_call_and_ignores_a_notification(self):
        self.story.watch(name="hp")
        self.story.function("f", "()", None)
        del self.story.handlers["call"]
        self.assertRaisesRegex(AnselmeError, 'no handler for "call"', self.story.eval, code=":@hp = 1; f!")

    def test_a_result_that_cannot_be_sent_is_a_script_error(self):
        for result in [{1}, float("nan")]:
            self.story.function("f", "()", lambda: result)
            self.assertRaisesRegex(AnselmeError, "JSON", self.story.eval, code="f!")

    def test_endless_recursion_is_an_error(self):
        self.story.function("f", "()", lambda: self.story.eval(code="f!"))
        self.assertRaisesRegex(AnselmeError, "nested|deep", self.story.eval, code="f!")
        self.assertEqual(self.story.eval(code="2"), 2)

    def test_large_messages_cross(self):
        large, heard = "é" * 1_000_000, []
        self.story.handlers["print"] = lambda text: heard.append(self.story.toJS(value=text))
        self.story.define(name="large", value=large)
        self.story.eval(code="print(large); print(large)")
        self.assertTrue(heard == [large, large])

    def test_closes_with_output_unread(self):
        self.story.send(id=1, method="toJS", params={"value": "a" * 1_000_000})
        self.story.close()
        self.assertEqual(self.story.process.returncode, 0)

    def test_threads_take_turns(self):
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(lambda n: self.story.toJS(value=n), range(100))), list(range(100)))

    def test_a_server_that_dies_is_an_error_from_then_on(self):
        self.story.function("f", "()", lambda: (self.story.process.kill(), self.story.process.wait()))
        for _ in range(2):
            self.assertRaisesRegex(ConnectionError, "has ended", self.story.eval, code="f!")

    def test_a_server_that_fails_with_a_long_report_is_an_error(self):
        Path("bad.ans").write_text("(" + "a" * 200_000)
        result = python('Anselme("bad.ans").versions()')
        self.assertRegex(result.stderr, rb"(?s)bad.ans:1:.*ConnectionError")

    def test_prints_in_an_ascii_locale(self):
        ascii = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        result = python("""Anselme("story.ansc").eval(code='print("\\xe9!")')""", **ascii)
        self.assertEqual((result.stdout, result.stderr), (b"?!\n", b""))

    def test_finds_a_local_install_or_says_how_to_make_one(self):
        for folder, program in [("bare", "node"), ("game/node_modules/.bin", "anselme")]:
            Path(folder).mkdir(parents=True)
            Path(folder, program).symlink_to(shutil.which(program))
        Path("game/src").mkdir()
        shutil.copy(sys.modules["anselme"].__file__, "bare")
        bare = dict.fromkeys(["PATH", "PYTHONPATH"], os.path.abspath("bare"))
        code = 'print(Anselme("../../story.ansc").eval(code="1"))'
        self.assertEqual(python(code, "game/src", **bare).stdout, b"1\n")
        self.assertIn(b"npm install", python(code, **bare).stderr)


def python(code, cwd=".", **env):
    command = [sys.executable, "-B", "-c", f"from anselme import Anselme; {code}"]
    return subprocess.run(command, cwd=cwd, env={**os.environ, **env}, capture_output=True)


unittest.main()
