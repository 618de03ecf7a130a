from streamlit.testing.v1 import AppTest

from controlviz.home import HOME


def opened(**link):
    app = AppTest.from_file(str(HOME / "app.py"), default_timeout=60)
    app.query_params.update(link)
    app.run()
    assert not app.exception and not app.error
    return app


def test_a_link_holds_the_question_and_what_it_was_given():
    app = opened(view="inspect", question="prefer")
    app.multiselect[0].set_value(["8"]).run()
    work = opened(**app.query_params).session_state["session"].work
    assert work.question.key == "prefer" and work.analysis.input_nodes == ("4", "8")


def test_what_does_not_fit_the_network_is_left_out_of_a_links_question():
    link = dict(opened(view="inspect").query_params) | {"question": "enough"}
    for given, chosen in (('{"chosen":[3,99,"x",-1],"seed":"a"}', (3,)), ("[1", ()), ("7", ())):
        question = opened(**link, given=given).session_state["session"].work.question
        assert (question.chosen, question.seed) == (chosen, 0)
